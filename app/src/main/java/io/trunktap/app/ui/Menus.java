package io.trunktap.app.ui;

import io.trunktap.app.session.Launch;
import io.trunktap.app.ui.canopen.DcfFiles;
import io.trunktap.app.ui.catalog.EdsWizard;
import io.trunktap.app.ui.commission.CommissioningDialog;
import io.trunktap.app.ui.commission.FaultedDialog;
import io.trunktap.app.ui.node.SelectedNodePane;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.project.NetworkJobs;
import io.trunktap.app.ui.project.Planning;
import io.trunktap.app.ui.project.ProjectFiles;
import io.trunktap.app.ui.project.ReplaceDialog;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Nodes;
import io.trunktap.app.ui.state.ProjectSession;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.Transfers;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The menu bar. Every job in the window can be reached from here by keyboard. */
final class Menus {
  private final Workbench bench;
  private final NetworkJobs jobs;
  private final MenuBar bar = new MenuBar();

  Menus(
      Workbench bench,
      BusActions bus,
      ProjectFiles files,
      SelectedNodePane pages,
      List<MenuItem> view,
      Runnable quit) {
    this.bench = bench;
    jobs = new NetworkJobs(bench);
    EdsWizard wizard = new EdsWizard(bench);
    add(
        "_File",
        files.menuItems(),
        List.of(new Action("quit", "Quit", Feather.LOG_OUT, quit).menuItem("Shortcut+Q")));
    add(
        "_Edit",
        undoItems(),
        List.of(
            onSelected(
                    "remove-node",
                    "Remove node from project",
                    Feather.TRASH_2,
                    Planning::needsPlan,
                    new Planning(bench)::remove)
                .menuItem("")));
    add(
        "_Network",
        List.of(
            bus.choose().menuItem("F6"),
            bus.connect().menuItem("Shortcut+L"),
            bus.browse().menuItem("F5")),
        wholeNetworkItems(),
        List.of(
            step("next-node", "Next node", Feather.ARROW_RIGHT, 1).menuItem("F8"),
            step("previous-node", "Previous node", Feather.ARROW_LEFT, -1).menuItem("F7")));
    add("_Device", deviceItems(), deviceInProjectItems(), dcfItems(), pageItems(pages));
    add(
        "_Tools",
        List.of(
            wizard.registerFiles().menuItem("Shortcut+R"), wizard.registerFolder().menuItem("")),
        List.of(
            onNode(
                    "commission",
                    "Node Commissioning\u2026",
                    Feather.HASH,
                    node -> "",
                    node -> CommissioningDialog.open(bench, node))
                .menuItem("Shortcut+K"),
            FaultedDialog.action(bench).menuItem("")));
    add("_View", view);
    add(
        "_Help",
        List.of(new Action("about", "About TrunkTap", Feather.INFO, this::about).menuItem("F1")));
  }

  private List<MenuItem> undoItems() {
    ProjectSession project = bench.project();
    return List.of(
        history("undo", "Undo", Feather.CORNER_UP_LEFT, project.nextUndo(), project::undo)
            .menuItem("Shortcut+Z"),
        history("redo", "Redo", Feather.CORNER_UP_RIGHT, project.nextRedo(), project::redo)
            .menuItem("Shortcut+Y"));
  }

  private List<MenuItem> wholeNetworkItems() {
    return List.of(
        onNetwork("upload-network", "Upload from Network", Feather.UPLOAD, false, jobs::upload)
            .menuItem("Shortcut+Shift+U"),
        onNetwork(
                "download-network",
                "Download to Network\u2026",
                Feather.DOWNLOAD,
                true,
                jobs::download)
            .menuItem("Shortcut+Shift+D"),
        onNetwork("compare-network", "Compare with project", Feather.COLUMNS, true, jobs::compare)
            .menuItem("Shortcut+Shift+C"));
  }

  private List<MenuItem> deviceItems() {
    return List.of(
        onNode(
                "device-upload",
                "Upload",
                Feather.UPLOAD,
                node -> "",
                node -> new Transfers(bench, node).uploadAll())
            .menuItem("Shortcut+U"),
        onNode(
                "device-download",
                "Download",
                Feather.DOWNLOAD,
                node -> Transfers.downloadObstacle(node.parameters().all()),
                node -> new Transfers(bench, node).downloadRows(node.parameters().all()))
            .menuItem("Shortcut+D"),
        onNode(
                "device-save",
                "Save to EEPROM\u2026",
                Feather.SAVE,
                node -> new Transfers(bench, node).saveObstacle(),
                node -> new Transfers(bench, node).saveAction("save", "Save").fire(null))
            .menuItem("Shortcut+E"),
        onNode(
                "device-defaults",
                "Factory defaults\u2026",
                Feather.ROTATE_CCW,
                node -> new Transfers(bench, node).defaultsObstacle(),
                node -> new Transfers(bench, node).defaultsAction().fire(null))
            .menuItem(""));
  }

  private List<MenuItem> deviceInProjectItems() {
    return List.of(
        onNode(
                "upload-node",
                "Upload into project",
                Feather.UPLOAD,
                node -> jobs.obstacle(false),
                node -> jobs.upload(List.of(node)))
            .menuItem(""),
        onNode(
                "download-node",
                "Download from project\u2026",
                Feather.DOWNLOAD,
                Planning::needsPlan,
                node -> jobs.download(List.of(node)))
            .menuItem(""),
        onNode(
                "compare-node",
                "Compare with project",
                Feather.COLUMNS,
                Planning::needsPlan,
                node -> jobs.compare(List.of(node)))
            .menuItem(""),
        onSelected(
                "replace-node",
                "Replace Device\u2026",
                Feather.REPEAT,
                node -> node.planned().isPresent() ? jobs.obstacle(true) : Planning.needsPlan(node),
                node -> ReplaceDialog.open(bench, node))
            .menuItem("Shortcut+Shift+R"));
  }

  private List<MenuItem> dcfItems() {
    DcfFiles files = new DcfFiles(bench);
    return List.of(
        onSelected(
                "import-dcf",
                "Import DCF\u2026",
                Feather.FILE_PLUS,
                DcfFiles::obstacle,
                files::importInto)
            .menuItem(""),
        onSelected(
                "export-dcf",
                "Export DCF\u2026",
                Feather.FILE_TEXT,
                DcfFiles::obstacle,
                files::export)
            .menuItem(""));
  }

  private List<MenuItem> pageItems(SelectedNodePane pages) {
    return List.of(
        show(pages, "general-tab", "General", Feather.INFO, 1),
        show(pages, "parameters-tab", "Parameters", Feather.LIST, 2),
        show(pages, "encoder-tab", "Encoder", Feather.DISC, 3),
        show(pages, "monitor-tab", "Monitor", Feather.ACTIVITY, 4),
        show(pages, "editor-tab", "Class Instance or Object Editor", Feather.TERMINAL, 5),
        show(pages, "eds-tab", "EDS", Feather.FILE_TEXT, 6),
        show(pages, "pdo-tab", "PDO and NMT", Feather.SLIDERS, 7));
  }

  MenuBar bar() {
    return bar;
  }

  @SafeVarargs
  private void add(String title, List<MenuItem>... sections) {
    Menu menu = new Menu(title);
    for (List<MenuItem> section : sections) {
      if (!menu.getItems().isEmpty()) {
        menu.getItems().add(new SeparatorMenuItem());
      }
      menu.getItems().addAll(section);
    }
    menu.setId(title.replace("_", "").toLowerCase(Locale.ROOT) + "-menu");
    bar.getMenus().add(menu);
  }

  private static Action history(
      String id, String verb, Ikon icon, ObservableValue<@Nullable String> next, Runnable work) {
    Action action =
        new Action(id, verb, icon, work)
            .unless(next.map(name -> "").orElse("The project has no edit to " + id + "."));
    action.text().bind(next.map(name -> verb + " " + name).orElse(verb));
    return action;
  }

  private Action onNetwork(
      String id, String text, Ikon icon, boolean needsProject, Consumer<List<NodeModel>> work) {
    return new Action(id, text, icon, () -> work.accept(List.copyOf(bench.nodes().all())))
        .unless(
            () -> jobs.obstacle(needsProject),
            bench.bus().state(),
            bench.bus().browsing(),
            bench.project().projectProperty());
  }

  /** An action on the selected node's live device. */
  private Action onNode(
      String id,
      String text,
      Ikon icon,
      Function<NodeModel, String> obstacle,
      Consumer<NodeModel> work) {
    return onSelected(
        id,
        text,
        icon,
        node -> node.obstacle().isEmpty() ? obstacle.apply(node) : node.obstacle(),
        work);
  }

  private Action onSelected(
      String id,
      String text,
      Ikon icon,
      Function<NodeModel, String> obstacle,
      Consumer<NodeModel> work) {
    Nodes nodes = bench.nodes();
    ObservableValue<NodeModel> selected = nodes.selectedProperty();
    return new Action(id, text, icon, () -> nodes.selected().ifPresent(work))
        .unless(
            () -> nodes.selected().map(obstacle).orElse("Select a device first."),
            selected,
            bench.bus().browsing(),
            bench.bus().state(),
            selected.flatMap(NodeModel::version),
            selected.flatMap(NodeModel::busy),
            selected.flatMap(node -> node.parameters().edits()));
  }

  private Action step(String id, String text, Ikon icon, int way) {
    Nodes nodes = bench.nodes();
    return new Action(
            id,
            text,
            icon,
            () ->
                nodes
                    .selectedProperty()
                    .set(
                        nodes
                            .all()
                            .get(
                                Math.floorMod(
                                    nodes
                                        .selected()
                                        .map(node -> nodes.all().indexOf(node) + way)
                                        .orElse(0),
                                    nodes.all().size()))))
        .unless(() -> nodes.all().isEmpty() ? "There are no nodes yet." : "", nodes.all());
  }

  private MenuItem show(SelectedNodePane pages, String id, String title, Ikon icon, int number) {
    return onSelected(
            "show-" + id,
            title,
            icon,
            node ->
                pages.has(node, id) ? "" : "Node " + node.address() + " has no " + title + " page.",
            node -> pages.open(id))
        .menuItem("Shortcut+" + number);
  }

  private void about() {
    bench
        .dialogs()
        .show(
            "TrunkTap " + Launch.version(),
            Layouts.column(
                Layouts.text("Sets up DeviceNet and CANopen devices, absolute encoders first."),
                new Notice(
                        Tone.WARNING,
                        "It was built from the vendors' manuals, and has not been tried on real hardware.")
                    .label(),
                Layouts.muted("Catalogue, settings and logs: " + bench.home().folder())));
  }
}
