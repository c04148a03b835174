package io.trunktap.app.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import io.trunktap.app.project.ProjectFile;
import io.trunktap.app.session.Launch;
import io.trunktap.app.ui.canopen.NmtStates;
import io.trunktap.app.ui.catalog.CatalogPane;
import io.trunktap.app.ui.catalog.EdsWizard;
import io.trunktap.app.ui.network.NetworkPane;
import io.trunktap.app.ui.node.SelectedNodePane;
import io.trunktap.app.ui.parts.Banner;
import io.trunktap.app.ui.parts.Dialogs;
import io.trunktap.app.ui.parts.Drops;
import io.trunktap.app.ui.parts.FilePicker;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.project.Planning;
import io.trunktap.app.ui.project.ProjectFiles;
import io.trunktap.app.ui.scanlist.ScanListPane;
import io.trunktap.app.ui.state.Preferences;
import io.trunktap.app.ui.state.ProjectSession;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.LeaveGuard;
import io.trunktap.eds.model.Protocol;
import io.trunktap.time.Scheduler;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.geometry.Orientation;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.image.Image;
import javafx.scene.input.Dragboard;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** Puts the window together. */
final class MainWindow {
  private final Stage stage;
  private final Workbench bench;
  private final Launch launch;
  private final ProjectFiles projectFiles;
  private final Runnable closed;
  private final SplitPane split;
  private double graphShare;

  MainWindow(
      Stage stage,
      Launch launch,
      Preferences preferences,
      Scheduler scheduler,
      FilePicker files,
      Runnable closed) {
    this.stage = stage;
    this.closed = closed;
    bench = new Workbench(launch, preferences, scheduler, new Dialogs(stage), files);
    this.launch = launch;
    projectFiles = new ProjectFiles(bench);
    NmtStates.follow(bench);
    BooleanProperty catalogShown = preferences.flag("catalogue", true);
    BottomPane bottom = new BottomPane(bench, preferences.flag("bottomPane", false));
    NetworkPane network = new NetworkPane(bench);
    SelectedNodePane selected = new SelectedNodePane(bench);
    BusActions busActions = new BusActions(bench);
    split = new SplitPane(network, selected);
    split.setOrientation(Orientation.VERTICAL);
    network
        .minHeightProperty()
        .addListener(
            (source, before, now) ->
                Platform.runLater(
                    () -> makeRoom(network, before.doubleValue(), now.doubleValue())));
    selected.setMinHeight(0);
    SplitPane.setResizableWithParent(network, false);
    split.setDividerPositions(preferences.number("networkPercent", 0) / 100);

    addScanList(network.tabs());

    BorderPane root = new BorderPane(split);
    root.setTop(
        new VBox(
            new Menus(
                    bench,
                    busActions,
                    projectFiles,
                    selected,
                    ViewMenu.items(network.tabs(), bottom, catalogShown, bench.dark()),
                    this::close)
                .bar(),
            new ConnectionBar(bench, busActions),
            new Banner("bus-banner", bench.bus().notice())));
    CatalogPane catalog = new CatalogPane(bench, new Planning(bench)::add);
    catalog.dropOn(network);
    root.setLeft(Layouts.shownIf(catalogShown, catalog));
    root.setBottom(new VBox(bottom, new StatusBar(bench)));
    Drops.accept(
        root,
        Dragboard::hasFiles,
        board -> dropped(board.getFiles().stream().map(File::toPath).toList()));
    dress(root, preferences);
  }

  /** The divider follows the drawing's rows, unless the user has dragged it further down. */
  private void makeRoom(Region network, double before, double now) {
    if (network.getHeight() <= Math.max(before, now) + 2 && split.getHeight() > 0) {
      split.setDividerPositions(now / split.getHeight());
    }
  }

  /** The list needs more room than the drawing, so the divider makes way while it is shown. */
  private void addScanList(TabPane tabs) {
    Tab scanList = Layouts.tab("scan-tab", "Scan list", new ScanListPane(bench));
    tabs.getTabs().add(scanList);
    scanList
        .disableProperty()
        .bind(bench.bus().settings().map(settings -> settings.protocol() != Protocol.DEVICENET));
    tabs.getSelectionModel()
        .selectedIndexProperty()
        .addListener(
            (source, before, now) -> {
              if (before.intValue() == 0) {
                graphShare = split.getDividerPositions()[0];
              }
              split.setDividerPositions(
                  now.intValue() == 0 ? graphShare : Math.max(graphShare, 0.5));
            });
  }

  /** A project file is opened; anything else goes to the EDS Wizard. */
  void dropped(List<Path> files) {
    if (files.size() == 1 && files.get(0).toString().endsWith(ProjectFile.EXTENSION)) {
      projectFiles.open(files.get(0));
    } else {
      new EdsWizard(bench).register(files);
    }
  }

  private void dress(Region root, Preferences preferences) {
    Rectangle2D screen = Screen.getPrimary().getVisualBounds();
    Scene scene = new Scene(root);
    scene.getStylesheets().add(resource("trunktap.css"));
    Runnable theme =
        () ->
            Application.setUserAgentStylesheet(
                (bench.dark().get() ? new PrimerDark() : new PrimerLight())
                    .getUserAgentStylesheetBSS());
    bench.dark().addListener((source, before, now) -> theme.run());
    theme.run();
    stage.setScene(scene);
    ProjectSession project = bench.project();
    stage
        .titleProperty()
        .bind(
            Bindings.createStringBinding(
                () ->
                    project.file().get().isEmpty() && !project.dirty().get()
                        ? "TrunkTap"
                        : (project.dirty().get() ? "*" : "") + project.title() + " - TrunkTap",
                project.file(),
                project.dirty()));
    stage.getIcons().add(new Image(resource("icon.png")));
    stage.setWidth(Math.min(screen.getWidth(), preferences.number("width", 1366)));
    stage.setHeight(Math.min(screen.getHeight(), preferences.number("height", 768)));
    stage.setX(screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2);
    stage.setY(screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2);
    stage.setMinWidth(Math.min(screen.getWidth(), 1000));
    stage.setMinHeight(Math.min(screen.getHeight(), 600));
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          close();
        });
  }

  private static String resource(String name) {
    return Objects.requireNonNull(MainWindow.class.getResource(name), name).toExternalForm();
  }

  Workbench bench() {
    return bench;
  }

  /**
   * Shows the window. It goes online by itself only on the demo network, and never with a project.
   */
  void show() {
    bench.library().reload();
    if (launch.project().isEmpty() && bench.bus().settings().get().address().isDemo()) {
      bench.bus().goOnline();
    }
    stage.show();
    launch.project().ifPresent(projectFiles::open);
    projectFiles.offerRecovery();
  }

  private void close() {
    new LeaveGuard(bench)
        .beforeLeaving(
            "Quit",
            () -> projectFiles.beforeDropping(() -> bench.bus().goOffline(this::rememberAndClose)));
  }

  private void rememberAndClose() {
    Preferences preferences = bench.preferences();
    preferences.put("width", stage.getWidth());
    preferences.put("height", stage.getHeight());
    preferences.put("networkPercent", 100 * split.getDividerPositions()[0]);
    Runnable saving = preferences.saving();
    Runnable end =
        () -> {
          stage.hide();
          closed.run();
        };
    bench
        .jobs()
        .onFiles(
            () -> {
              bench.project().recovery().clear();
              saving.run();
            },
            end,
            failure ->
                bench
                    .dialogs()
                    .show("Settings were not remembered", failure.label())
                    .setOnHidden(event -> end.run()));
  }
}
