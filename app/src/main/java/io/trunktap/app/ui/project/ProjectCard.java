package io.trunktap.app.ui.project;

import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.Transfers;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.Numbers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** A node's name, note and address in the project. */
public final class ProjectCard extends StackPane {
  private final Workbench bench;
  private final NodeModel node;
  private final TextField name = Layouts.field("project-name", "", 14);
  private final TextField note = Layouts.field("project-note", "", 14);
  private final TextField address = Layouts.field("project-address", "", 3);

  public ProjectCard(Workbench bench, NodeModel node) {
    this.bench = bench;
    this.node = node;
    setMinWidth(340);
    setPrefWidth(340);
    GridPane form = Layouts.form();
    Layouts.line(form, "Name", name);
    Layouts.line(form, "Note", note);
    Layouts.line(form, "Address", address);
    GridPane.setFillWidth(address, false);
    GridPane.setHgrow(name, Priority.ALWAYS);
    Stream.of(name, note)
        .forEach(
            field ->
                onCommit(
                    field,
                    () ->
                        bench
                            .project()
                            .editNode(
                                "naming node " + node.address(),
                                node.address(),
                                planned -> planned.named(name.getText(), note.getText()))));
    onCommit(address, this::move);
    NetworkJobs jobs = new NetworkJobs(bench);
    Button upload =
        new Transfers(bench, node)
            .guard(
                new Action(
                    "upload-to-project",
                    "Upload into project",
                    Feather.UPLOAD,
                    () -> jobs.upload(List.of(node))),
                () -> "")
            .button();
    Button replace =
        new Action(
                "replace-device",
                "Replace Device\u2026",
                Feather.REPEAT,
                () -> ReplaceDialog.open(bench, node))
            .unless(bench.bus()::obstacle, bench.bus().state())
            .button();
    ObservableValue<Boolean> planned = node.version().map(version -> node.planned().isPresent());
    getChildren()
        .add(
            Layouts.card(
                "In the project",
                Layouts.shownIf(planned, form),
                Layouts.shownIf(
                    planned.map(is -> !is),
                    Layouts.muted("The project does not have this device.")),
                new FlowPane(8, 6, upload, Layouts.shownIf(planned, replace))));
    node.version().addListener((source, before, now) -> show());
    show();
  }

  private static void onCommit(TextField field, Runnable commit) {
    field.setOnAction(event -> commit.run());
    field
        .focusedProperty()
        .addListener(
            (source, before, focused) -> {
              if (!focused) {
                commit.run();
              }
            });
  }

  private void show() {
    node.planned()
        .ifPresent(
            planned ->
                Map.of(
                        name,
                        planned.name(),
                        note,
                        planned.note(),
                        address,
                        Integer.toString(planned.address()))
                    .forEach(
                        (field, text) -> {
                          if (!field.isFocused()) {
                            field.setText(text);
                          }
                        }));
  }

  private void move() {
    String typed = address.getText();
    address.setText(Integer.toString(node.address()));
    try {
      int wanted = (int) Numbers.parse("The address", typed, 0, 127);
      if (wanted != node.address() && node.planned().isPresent()) {
        bench
            .project()
            .edit(
                "moving node " + node.address(), project -> project.moved(node.address(), wanted));
        bench.nodes().at(wanted).ifPresent(bench.nodes().selectedProperty()::set);
      }
    } catch (InvalidValueException e) {
      node.notice().set(new Notice(Tone.BAD, String.valueOf(e.getMessage())));
    }
  }
}
