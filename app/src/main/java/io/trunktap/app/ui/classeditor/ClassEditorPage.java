package io.trunktap.app.ui.classeditor;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Cells;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.Transfers;
import io.trunktap.device.Command;
import io.trunktap.device.Device;
import io.trunktap.device.Procedure;
import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.PlainText;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Role;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Separator;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Sends a raw request to one node, shows the reply, and keeps a history. */
public final class ClassEditorPage extends HBox {
  private record Exchange(Command command, Notice outcome) {}

  private final Workbench bench;
  private final NodeModel node;
  private final Transfers transfers;
  private final RequestForm form;
  private final ObservableList<Exchange> history = FXCollections.observableArrayList();
  private final VBox reply = Layouts.named("reply", Layouts.column());

  public ClassEditorPage(Workbench bench, NodeModel node) {
    this.bench = bench;
    this.node = node;
    transfers = new Transfers(bench, node);
    form = RequestForm.of(node.profile().description().protocol());
    Action execute =
        transfers.guard(
            new Action("execute", "Execute", Feather.PLAY, this::executeForm), () -> "");
    Region fields = form.view();
    fields.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER && event.getTarget() instanceof TextField field) {
            execute.fire(field);
          }
        });
    reply
        .getChildren()
        .add(Layouts.muted("The reply appears here. Numbers are decimal, or hex with 0x."));
    ScrollPane request =
        Layouts.scrolling(Layouts.column(fields, buttons(execute), new Separator(), reply));
    request.setMinWidth(560);
    request.setPrefWidth(560);
    getChildren().addAll(request, Layouts.grow(historyView()));
  }

  /** The name of this page on a protocol. */
  public static String title(Protocol protocol) {
    return RequestForm.of(protocol).title();
  }

  private Region buttons(Action execute) {
    FlowPane buttons = new FlowPane(8, 6, execute.button(Styles.ACCENT));
    for (Procedure procedure : node.profile().procedures()) {
      String id = "ready-" + procedure.kind().name().toLowerCase(Locale.ROOT);
      buttons
          .getChildren()
          .add(
              new Action(
                      id,
                      procedure.kind().toString(),
                      Feather.CORNER_LEFT_UP,
                      () -> form.fill(procedure.command()))
                  .hint(
                      "Fills in this device's own request: "
                          + procedure.command()
                          + ". Execute sends it.")
                  .button(Styles.FLAT));
    }
    return buttons;
  }

  private Region historyView() {
    ListView<Exchange> list =
        Layouts.styled(
            Layouts.named("request-history", new ListView<>(history)), Tweaks.EDGE_TO_EDGE);
    list.setPlaceholder(
        Layouts.styled(Layouts.muted("Requests that you execute are listed here."), "page"));
    list.setCellFactory(
        view ->
            Cells.list(
                exchange -> exchange.command() + "\n" + exchange.outcome().text(),
                exchange -> exchange.outcome().tone().icon()));
    ObservableValue<Exchange> chosen = list.getSelectionModel().selectedItemProperty();
    chosen.addListener(
        (source, before, now) ->
            Optional.ofNullable(now).map(Exchange::command).ifPresent(form::fill));
    Action again =
        transfers.guard(
            new Action(
                "run-again",
                "Run again",
                Feather.REPEAT,
                () -> execute(chosen.getValue().command())),
            () -> chosen.getValue() == null ? "Select a request in the history." : "",
            chosen);
    return Layouts.styled(
        new VBox(
            Layouts.bar(
                Layouts.styled(Layouts.label("History"), "card-title"),
                Layouts.spacer(),
                again.button()),
            Layouts.grow(list)),
        "details");
  }

  private void executeForm() {
    try {
      execute(form.command());
    } catch (InvalidValueException e) {
      reply
          .getChildren()
          .setAll(new Notice(Tone.BAD, e.getMessage() + " Nothing was sent.").label());
    }
  }

  private void execute(Command command) {
    if (command.onlyReads()) {
      send(command, Optional.empty());
      return;
    }
    Device device = node.device().orElseThrow();
    Optional<Procedure> procedure = device.procedureOf(command);
    List<Notice> effects =
        new ArrayList<>(List.of(new Notice(Tone.NEUTRAL, "Sends " + command + ", once.")));
    effects.addAll(
        procedure
            .map(transfers::effects)
            .orElseGet(() -> List.of(new Notice(Tone.WARNING, risk(device, command)))));
    String question =
        procedure.map(known -> known.kind() + ": ").orElse("Send this to ") + node + "?";
    bench.dialogs().confirm(question, effects, "Send", () -> send(command, procedure));
  }

  private static String risk(Device device, Command command) {
    return device
        .parameterWrittenBy(command)
        .map(
            p ->
                "This writes "
                    + p
                    + " without any check."
                    + (p.is(Role.PRESET) ? " It moves the machine's zero." : ""))
        .orElse(
            "TrunkTap does not know what this does on this device. The same number means different things on different devices, so check its manual.");
  }

  private void send(Command command, Optional<Procedure> procedure) {
    bench.run(
        node,
        "Sending to node " + node.address(),
        (device, job) -> device.send(command),
        data -> {
          Notice outcome =
              new Notice(
                  Tone.GOOD,
                  data.isEmpty()
                      ? "Done. The reply holds no data."
                      : "Done. The reply is " + data + ".");
          record(command, outcome);
          if (!data.isEmpty()) {
            reply.getChildren().setAll(decoded(data));
          }
          if (procedure.isPresent()) {
            transfers.finished(procedure.get());
          } else if (!command.onlyReads()) {
            bench.messages().add(Tone.NEUTRAL, "Sent " + command + " to " + node + ".");
            node.device()
                .flatMap(device -> device.parameterWrittenBy(command))
                .ifPresent(written -> transfers.uploadAll());
          }
        },
        failure -> {
          record(command, failure);
          bench.messages().add(failure);
        });
  }

  private void record(Command command, Notice outcome) {
    history.add(0, new Exchange(command, outcome));
    reply.getChildren().setAll(outcome.label());
  }

  private static Region decoded(Bytes data) {
    DataField.Size size =
        data.size() == 2
            ? DataField.Size.WORDS
            : data.size() == 4 ? DataField.Size.DOUBLE_WORDS : DataField.Size.BYTES;
    ComboBox<DataField.Size> sizes =
        Layouts.choice(
            "reply-size",
            List.of(DataField.Size.BYTES, DataField.Size.WORDS, DataField.Size.DOUBLE_WORDS));
    sizes.setValue(size);
    sizes.setMinWidth(Region.USE_PREF_SIZE);
    TextField decimal = output("reply-decimal", "");
    decimal.textProperty().bind(sizes.valueProperty().map(chosen -> chosen.decimal(data)));
    GridPane lines = Layouts.form();
    Layouts.line(lines, "Hex", output("reply-hex", data.toString()));
    Layouts.line(lines, "Decimal", Layouts.row(Layouts.grow(decimal), sizes));
    Layouts.line(
        lines,
        "Text",
        output(
            "reply-text", PlainText.of(new String(data.toArray(), StandardCharsets.ISO_8859_1))));
    return lines;
  }

  private static TextField output(String id, String text) {
    TextField field = Layouts.field(id, text, 18);
    field.setEditable(false);
    GridPane.setHgrow(field, Priority.ALWAYS);
    return field;
  }
}
