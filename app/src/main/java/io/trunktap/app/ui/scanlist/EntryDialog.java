package io.trunktap.app.ui.scanlist;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.device.FeedOptions;
import io.trunktap.device.WatchMode;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.IoMode;
import io.trunktap.eds.model.Numbers;
import io.trunktap.scan.ScanEntry;
import io.trunktap.scan.ScanList;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/**
 * Adds an entry to the scan list, or edits one. A refusal shows in the dialog, which stays open.
 */
final class EntryDialog {
  private final Workbench bench;
  private final Optional<ScanEntry> original;
  private final ComboBox<NodeModel> node;
  private final ComboBox<IoMode> mode = Layouts.choice("entry-mode", List.of(IoMode.values()));
  private final TextField input = Layouts.field("entry-input", "", 4);
  private final TextField output = Layouts.field("entry-output", "", 4);
  private final TextField interval = Layouts.field("entry-interval", "", 5);
  private final TextField inhibit = Layouts.field("entry-inhibit", "", 5);
  private final CheckBox acknowledged =
      Layouts.named("entry-ack", new CheckBox("Acknowledge each message"));
  private final TextField offset = Layouts.field("entry-offset", "", 8);
  private final VBox refusal = Layouts.named("entry-refusal", Layouts.column());
  private final Dialog<ButtonType> dialog;

  EntryDialog(Workbench bench, Optional<ScanEntry> original) {
    this.bench = bench;
    this.original = original;
    node = Layouts.choice("entry-node", List.copyOf(bench.nodes().all()));
    original
        .flatMap(entry -> bench.nodes().at(entry.node()))
        .or(bench.nodes()::selected)
        .or(this::firstUnlisted)
        .ifPresent(node::setValue);
    node.setDisable(original.isPresent());
    offset.setPromptText("automatic");
    fill(original.orElseGet(() -> ScanEntry.suggested(node.getValue().address(), description())));
    original.ifPresent(entry -> offset.setText(Integer.toString(entry.offset())));
    node.setOnAction(
        event ->
            attempt(() -> fill(ScanEntry.suggested(node.getValue().address(), description()))));
    mode.setOnAction(
        event ->
            attempt(
                () ->
                    fill(
                        ScanEntry.suggested(
                            node.getValue().address(), description(), mode.getValue()))));
    inhibit.disableProperty().bind(mode.valueProperty().isNotEqualTo(IoMode.COS));
    acknowledged
        .disableProperty()
        .bind(mode.valueProperty().map(chosen -> chosen == IoMode.POLL || chosen == IoMode.STROBE));

    GridPane form = Layouts.form();
    Layouts.line(form, "Node", node);
    Layouts.line(form, "Mode", Layouts.row(mode, acknowledged));
    Layouts.line(
        form,
        "Sizes",
        Layouts.row(input, new Label("bytes in"), output, new Label("bytes out (never driven)")));
    Layouts.line(
        form,
        "Rate or heartbeat",
        Layouts.row(interval, new Label("ms, inhibit time"), inhibit, new Label("ms")));
    Layouts.line(form, "First input byte", Layouts.row(offset));
    Button apply =
        new Action(
                "entry-apply",
                original.isPresent() ? "Apply" : "Add",
                Feather.CHECK,
                () -> attempt(this::apply))
            .button(Styles.ACCENT);
    apply.setDefaultButton(true);
    dialog =
        bench
            .dialogs()
            .show(
                original.map(entry -> "Edit " + entry).orElse("Add to the scan list"),
                Layouts.column(form, apply, refusal));
    (original.isPresent() ? mode : node).requestFocus();
  }

  /** The first node that is known to have I/O, and is not in the list yet. */
  private Optional<NodeModel> firstUnlisted() {
    List<ScanEntry> listed = bench.project().get().scanList().entries();
    return bench.nodes().all().stream()
        .filter(each -> !each.profile().description().io().connections().isEmpty())
        .filter(each -> listed.stream().noneMatch(entry -> entry.node() == each.address()))
        .findFirst();
  }

  private DeviceDescription description() {
    return node.getValue().profile().description();
  }

  private void fill(ScanEntry entry) {
    mode.setValue(entry.mode());
    input.setText(Integer.toString(entry.inputSize()));
    output.setText(Integer.toString(entry.outputSize()));
    interval.setText(Long.toString(entry.feed().interval().toMillis()));
    inhibit.setText(Long.toString(entry.feed().inhibit().toMillis()));
    acknowledged.setSelected(entry.feed().acknowledged());
  }

  private void attempt(Runnable step) {
    try {
      refusal.getChildren().clear();
      step.run();
    } catch (InvalidValueException e) {
      refusal.getChildren().add(new Notice(Tone.BAD, String.valueOf(e.getMessage())).label());
    }
  }

  private void apply() {
    FeedOptions feed =
        new FeedOptions(
            WatchMode.of(mode.getValue()),
            Duration.ofMillis(number("The rate", interval, 65_535)),
            Duration.ofMillis(
                inhibit.isDisabled() ? 0 : number("The inhibit time", inhibit, 65_535)),
            acknowledged.isSelected() && !acknowledged.isDisabled());
    ScanEntry entry =
        new ScanEntry(
            node.getValue().address(),
            feed,
            number("The input size", input, 255),
            number("The output size", output, 255),
            0);
    bench
        .project()
        .edit(
            "the scan list entry of " + entry,
            project -> {
              ScanList others =
                  project.scanList().without(old -> original.equals(Optional.of(old)));
              return project.with(
                  others.with(
                      offset.getText().isBlank()
                          ? others.placed(entry)
                          : entry.at(number("The first byte", offset, 65_535)),
                      description()));
            });
    dialog.close();
  }

  private static int number(String what, TextField field, int most) {
    return (int) Numbers.parse(what, field.getText(), 0, most);
  }
}
