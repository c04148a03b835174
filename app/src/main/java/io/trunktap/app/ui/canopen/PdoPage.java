package io.trunktap.app.ui.canopen;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Cells;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.NodeState;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.Transfers;
import io.trunktap.canopen.wire.MappedObject;
import io.trunktap.canopen.wire.NmtState;
import io.trunktap.device.Change;
import io.trunktap.device.PdoMapper;
import io.trunktap.device.Readings;
import io.trunktap.device.TransmitPdo;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Protocol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;

/** A CANopen node's NMT commands and PDO mapping. */
public final class PdoPage extends BorderPane {
  /** What a remapping left in the node. */
  private record Outcome(NmtState state, Readings settings) {}

  private final Workbench bench;
  private final NodeModel node;
  private final Transfers transfers;
  private final MappingEditor editor;
  private final ComboBox<Integer> number = Layouts.choice("pdo-number", List.of());
  private final ObservableList<TransmitPdo> pdos = FXCollections.observableArrayList();
  private final Label summary =
      Layouts.styled(Layouts.named("pdo-summary", new Label()), Styles.TEXT_MUTED);
  private final TextField timer = Layouts.field("pdo-timer", "", 4);
  private final BooleanProperty timed = new SimpleBooleanProperty();

  /** What the user has put together for PDOs other than the one in view. */
  private final Map<Integer, List<MappedObject>> drafts = new HashMap<>();

  private Optional<TransmitPdo> shown = Optional.empty();
  private int reads;

  public PdoPage(Workbench bench, NodeModel node) {
    this.bench = bench;
    this.node = node;
    transfers = new Transfers(bench, node);
    editor = Layouts.grow(new MappingEditor(node.profile().description()));
    editor.disableProperty().bind(Bindings.isEmpty(pdos));
    number.setConverter(Cells.converter(each -> "PDO " + each));
    number.setMinWidth(Region.USE_PREF_SIZE);
    number.valueProperty().addListener((source, before, now) -> show());
    Action setTimer =
        transfers.guard(
            new Action("pdo-set-timer", "Set", Feather.CLOCK, this::setTimer), () -> "");
    timer.setOnAction(event -> setTimer.fire(timer));
    Action revert =
        new Action(
                "pdo-revert",
                "Revert",
                Feather.ROTATE_CCW,
                () -> shown.ifPresent(pdo -> editor.objects().setAll(pdo.objects())))
            .unless(() -> isEdited() ? "" : "This is the mapping in the device.", editor.objects());
    Action apply =
        transfers.guard(
            new Action("pdo-apply", "Apply mapping", Feather.DOWNLOAD, this::ask),
            this::cannotApply,
            editor.objects(),
            pdos);
    HBox head =
        Layouts.row(
            number,
            Layouts.grow(summary),
            Layouts.shownIf(
                timed,
                Layouts.row(Layouts.label("Timer"), timer, Layouts.label("ms"), setTimer.button())),
            revert.button(),
            apply.button(Styles.ACCENT));
    ScrollPane scroll = Layouts.scrolling(Layouts.column(head, editor));
    scroll.setFitToHeight(true);
    editor.setMinHeight(Region.USE_PREF_SIZE);
    setTop(Layouts.styled(new NmtBar(bench, node), "nmt-bar"));
    setCenter(scroll);
    Stream.of(sceneProperty(), node.parameters().uploads(), node.version())
        .forEach(source -> source.addListener((changed, before, now) -> readSoon()));
  }

  /** Whether a node has this page. */
  public static boolean appliesTo(NodeModel node) {
    return node.profile().description().protocol() == Protocol.CANOPEN;
  }

  /** Several sources change at once; the last of them reads. */
  private void readSoon() {
    int turn = ++reads;
    Platform.runLater(
        () -> {
          if (turn == reads && getScene() != null) {
            read(turn);
          }
        });
  }

  private void read(int turn) {
    Optional<PdoMapper> mapper = node.device().flatMap(PdoMapper::of);
    if (mapper.isEmpty()) {
      take(List.of(), node.obstacle());
    } else if (node.state() == NodeState.STOPPED) {
      take(
          List.of(),
          "A stopped node answers no SDO request. Make it pre-operational to see its PDOs.");
    } else {
      bench
          .jobs()
          .quietly(
              mapper.get()::read,
              found -> {
                if (turn == reads) {
                  take(found, "This node has no transmit PDO.");
                }
              },
              failure -> {
                if (turn == reads) {
                  take(List.of(), failure.text());
                }
              });
    }
  }

  private void take(List<TransmitPdo> found, String whenNone) {
    pdos.setAll(found);
    List<Integer> numbers = found.stream().map(TransmitPdo::number).toList();
    if (!found.isEmpty() && !numbers.equals(number.getItems())) {
      number.getItems().setAll(numbers);
      number.getSelectionModel().selectFirst();
    }
    show();
    if (found.isEmpty()) {
      summary.setText(whenNone);
    }
  }

  /** Shows the chosen PDO. What the user has changed in any of them stays. */
  private void show() {
    Optional<TransmitPdo> next =
        pdos.stream().filter(pdo -> Objects.equals(pdo.number(), number.getValue())).findFirst();
    if (next.equals(shown)) {
      return;
    }
    if (isEdited()) {
      drafts.put(shown.orElseThrow().number(), List.copyOf(editor.objects()));
    }
    shown = next;
    editor.objects().clear();
    next.ifPresent(
        pdo -> {
          editor
              .objects()
              .setAll(Objects.requireNonNullElse(drafts.remove(pdo.number()), pdo.objects()));
          summary.setText(pdo.summary());
          timer.setText(Integer.toString(pdo.timerMillis()));
        });
    timed.set(timerParameter().isPresent());
  }

  private boolean isEdited() {
    return shown.filter(pdo -> !pdo.objects().equals(editor.objects())).isPresent();
  }

  private String cannotApply() {
    boolean switchesOn = shown.filter(pdo -> !pdo.valid() && !pdo.objects().isEmpty()).isPresent();
    return isEdited() || switchesOn ? "" : "Add, remove or move an object first.";
  }

  private Optional<Parameter> timerParameter() {
    return shown
        .filter(TransmitPdo::asynchronous)
        .flatMap(pdo -> node.device().flatMap(PdoMapper::of).flatMap(mapper -> mapper.timer(pdo)));
  }

  private void setTimer() {
    try {
      timerParameter()
          .ifPresent(
              parameter -> transfers.download(List.of(Change.parse(parameter, timer.getText()))));
    } catch (InvalidValueException e) {
      node.notice().set(new Notice(Tone.BAD, e.getMessage() + " Nothing was written."));
    }
  }

  private void ask() {
    TransmitPdo pdo = shown.orElseThrow();
    List<MappedObject> objects = List.copyOf(editor.objects());
    String contents =
        objects.isEmpty()
            ? " is switched off."
            : objects.stream()
                .map(each -> PdoMapper.name(node.profile().description(), each))
                .collect(Collectors.joining(", then ", " carries ", "."));
    bench
        .dialogs()
        .confirm(
            "Change " + pdo + " of " + node + "?",
            List.of(
                new Notice(Tone.NEUTRAL, "Afterwards " + pdo + contents),
                new Notice(
                    Tone.WARNING, node.device().flatMap(PdoMapper::of).orElseThrow().effects())),
            "Apply mapping",
            () -> apply(pdo, objects, contents));
  }

  private void apply(TransmitPdo pdo, List<MappedObject> objects, String contents) {
    bench.run(
        node,
        Workbench.DOWNLOADING + "node " + node.address(),
        (device, job) -> {
          PdoMapper mapper = PdoMapper.of(device).orElseThrow();
          return new Outcome(mapper.map(pdo.number(), objects), device.read(mapper.settings(pdo)));
        },
        outcome -> {
          NmtState state = outcome.state();
          bench
              .nodes()
              .editProject(
                  node,
                  outcome.settings().rows().stream()
                      .flatMap(
                          row ->
                              row.value().map(value -> new Change(row.parameter(), value)).stream())
                      .toList());
          bench.report(
              node,
              new Notice(
                  Tone.GOOD,
                  "Node "
                      + node.address()
                      + "'s "
                      + pdo
                      + contents
                      + " The node is "
                      + state
                      + "."));
          node.setActivity(state.toString());
          node.readAgain();
        },
        failure -> {
          bench.report(node, failure);
          node.readAgain();
        });
  }
}
