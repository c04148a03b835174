package io.trunktap.app.ui.parameters;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.ParameterRow;
import io.trunktap.app.ui.state.ParameterRows;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.Follower;
import io.trunktap.app.ui.transfer.Transfers;
import io.trunktap.eds.model.Access;
import io.trunktap.eds.model.Group;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Role;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.collections.transformation.FilteredList;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import org.kordamp.ikonli.feather.Feather;

/** A node's parameters: filter, edit, upload, download and monitor. */
public final class ParametersPage extends BorderPane {
  private static final String ALL_GROUPS = "All parameters";

  private final NodeModel node;
  private final Transfers transfers;
  private final Follower follower;
  private final FilteredList<ParameterRow> shown;
  private final ParameterGrid grid;
  private final TextField filter = Layouts.field("parameter-filter", "", 12);
  private final ComboBox<String> group;

  public ParametersPage(Workbench bench, NodeModel node) {
    this.node = node;
    transfers = new Transfers(bench, node);
    follower = new Follower(node);
    shown = new FilteredList<>(node.parameters().all());
    grid = new ParameterGrid(shown, node.parameters().planned());
    group =
        Layouts.choice(
            "parameter-group",
            Stream.concat(Stream.of(ALL_GROUPS), groups().stream().map(Group::name)).toList());
    group.setMaxWidth(180);
    filter.setPromptText("Filter");
    filter.textProperty().addListener((source, before, now) -> refilter());
    group.valueProperty().addListener((source, before, now) -> refilter());
    refilter();

    setTop(
        Layouts.bar(
            filter,
            group,
            Layouts.spacer(),
            revertAll().button(Styles.FLAT),
            uploadAll().button(),
            downloadAll().button(Styles.ACCENT),
            monitorAll().button()));
    setCenter(grid.table());
    setRight(new ParameterDetails(grid.selected()));
    grid.table().setContextMenu(rowMenu());
    sceneProperty().addListener((source, before, now) -> follower.followed().set(List.of()));
    grid.table().getSelectionModel().selectFirst();
  }

  private List<Group> groups() {
    return node.profile().description().groups();
  }

  private void refilter() {
    String text = filter.getText().strip().toLowerCase(Locale.ROOT);
    int index = group.getSelectionModel().getSelectedIndex();
    Set<String> members = index < 1 ? null : Set.copyOf(groups().get(index - 1).parameterIds());
    shown.setPredicate(
        row -> {
          Parameter parameter = row.parameter();
          String words =
              parameter.id()
                  + " "
                  + parameter.name()
                  + " "
                  + parameter.role().map(Role::key).orElse("");
          return !parameter.hidden()
              && (members == null || members.contains(parameter.id()))
              && words.toLowerCase(Locale.ROOT).contains(text);
        });
  }

  private Action uploadAll() {
    return transfers.guard(
        new Action("upload", "Upload", Feather.UPLOAD, transfers::uploadAll)
            .hint("Read all values from the device."),
        () -> "");
  }

  private Action downloadAll() {
    ParameterRows rows = node.parameters();
    Action download =
        new Action(
                "download", "Download", Feather.DOWNLOAD, () -> transfers.downloadRows(rows.all()))
            .hint("Write the edited values to the device, and read them back.");
    download
        .text()
        .bind(
            rows.edits()
                .map(
                    count ->
                        rows.pending().isEmpty()
                            ? "Download"
                            : "Download " + rows.pending().size()));
    return transfers.guard(download, () -> Transfers.downloadObstacle(rows.all()), rows.edits());
  }

  private Action revertAll() {
    List<ParameterRow> rows = node.parameters().all();
    return new Action(
            "revert",
            "Revert",
            Feather.CORNER_UP_LEFT,
            () -> rows.stream().filter(ParameterRow::isRevertible).forEach(ParameterRow::revert))
        .hint("Drop the edits that are not downloaded.")
        .unless(
            () ->
                rows.stream().anyMatch(ParameterRow::isRevertible)
                    ? ""
                    : "There are no edits to drop. Edits of a project are taken back by Edit > Undo.",
            node.parameters().edits());
  }

  private Action monitorAll() {
    Action monitor =
        new Action(
                "monitor-parameters",
                "Monitor",
                Feather.ACTIVITY,
                () ->
                    follower
                        .followed()
                        .set(follower.followed().get().isEmpty() ? readable(shown) : List.of()))
            .hint("Read the rows shown again and again.");
    monitor
        .text()
        .bind(follower.followed().map(list -> list.isEmpty() ? "Monitor" : "Stop monitor"));
    return monitor.unless(() -> node.device().isPresent() ? "" : node.obstacle(), node.version());
  }

  private static List<Parameter> readable(List<ParameterRow> rows) {
    return rows.stream()
        .map(ParameterRow::parameter)
        .filter(p -> p.address().isPresent() && p.access() != Access.WRITE_ONLY)
        .toList();
  }

  private ContextMenu rowMenu() {
    Supplier<List<ParameterRow>> chosen =
        () -> Stream.ofNullable(grid.selected().getValue()).toList();
    Supplier<String> none =
        () -> readable(chosen.get()).isEmpty() ? "Select a row that can be read." : "";
    Action upload =
        new Action(
            "upload-row",
            "Upload this row",
            Feather.UPLOAD,
            () -> transfers.upload(readable(chosen.get())));
    Action download =
        new Action(
            "download-row",
            "Download this row",
            Feather.DOWNLOAD,
            () -> transfers.downloadRows(chosen.get()));
    Action monitor =
        new Action(
            "monitor-row",
            "Monitor this row",
            Feather.ACTIVITY,
            () -> follower.followed().set(readable(chosen.get())));
    Action revert =
        new Action(
            "revert-row",
            "Revert this row",
            Feather.CORNER_UP_LEFT,
            () -> chosen.get().forEach(ParameterRow::revert));
    return new ContextMenu(
        transfers.guard(upload, none, grid.selected()).menuItem(""),
        transfers
            .guard(
                download,
                () -> Transfers.downloadObstacle(chosen.get()),
                grid.selected(),
                node.parameters().edits())
            .menuItem(""),
        transfers.guard(monitor, none, grid.selected()).menuItem(""),
        revert.menuItem(""));
  }
}
