package io.trunktap.app.ui.project;

import io.trunktap.app.project.Project;
import io.trunktap.app.project.ProjectFile;
import io.trunktap.app.project.Recovery;
import io.trunktap.app.project.Report;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Dialogs;
import io.trunktap.app.ui.parts.FilePicker;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.BusSession;
import io.trunktap.app.ui.state.ProjectSession;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.LeaveGuard;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.kordamp.ikonli.feather.Feather;

/** New, Open, Save, the recent files, the report, and recovery after a crash. */
public final class ProjectFiles {
  private static final FilePicker.Kind PROJECTS =
      new FilePicker.Kind("TrunkTap projects", List.of("*" + ProjectFile.EXTENSION));
  private static final FilePicker.Kind REPORTS =
      new FilePicker.Kind("HTML page or CSV table", List.of("*.html", "*.csv"));
  private static final int RECENT = 8;

  private final Workbench bench;
  private final ProjectSession session;
  private final ObservableList<String> recent;

  public ProjectFiles(Workbench bench) {
    this.bench = bench;
    session = bench.project();
    recent = FXCollections.observableArrayList(bench.preferences().texts("recent"));
  }

  /** The items of the File menu. */
  public List<MenuItem> menuItems() {
    Menu recentMenu = new Menu("Open recent");
    recentMenu.setId("recent-menu");
    Runnable fill =
        () ->
            recentMenu
                .getItems()
                .setAll(
                    recent.stream()
                        .map(
                            path ->
                                new Action("recent", path, Feather.FILE, () -> open(Path.of(path)))
                                    .menuItem(""))
                        .toList());
    recent.addListener((InvalidationListener) source -> fill.run());
    fill.run();
    recentMenu.disableProperty().bind(Bindings.isEmpty(recent));
    return List.of(
        new Action(
                "new-project",
                "New project",
                Feather.FILE,
                () ->
                    beforeDropping(
                        () ->
                            session.replace(
                                Project.empty(bench.bus().settings().get()),
                                Optional.empty(),
                                true)))
            .menuItem("Shortcut+N"),
        new Action(
                "open-project",
                "Open\u2026",
                Feather.FOLDER,
                () -> bench.files().open("Open a project", PROJECTS, false).forEach(this::open))
            .menuItem("Shortcut+O"),
        recentMenu,
        new SeparatorMenuItem(),
        new Action("save-project", "Save project", Feather.SAVE, () -> save(() -> {}))
            .menuItem("Shortcut+S"),
        new Action("save-project-as", "Save project as\u2026", Feather.COPY, () -> saveAs(() -> {}))
            .menuItem("Shortcut+Shift+S"),
        new Action("report", "Report\u2026", Feather.PRINTER, this::report)
            .unless(
                session.projectProperty().map(project -> project.isEmpty() ? Planning.EMPTY : ""))
            .menuItem("Shortcut+P"));
  }

  /** Runs {@code then} once the project's edits are saved, or given up by the user. */
  public void beforeDropping(Runnable then) {
    if (!session.dirty().get()) {
      then.run();
      return;
    }
    bench
        .dialogs()
        .ask(
            "Save the project \"" + session.title() + "\"?",
            List.of(new Notice(Tone.WARNING, "It has edits that are not in its file.")),
            List.of(
                new Dialogs.Answer("discard-project", "Don't save", then),
                new Dialogs.Answer("keep-project", "Save", () -> save(then))));
  }

  /** Opens a project. A file that cannot be read changes nothing, and no file goes online. */
  public void open(Path file) {
    bench
        .jobs()
        .onFiles(
            () -> ProjectFile.read(file),
            project ->
                beforeDropping(
                    () ->
                        adopt(
                            project,
                            () -> {
                              session.replace(project, Optional.of(file), true);
                              remember(file);
                              bench.messages().add(Tone.NEUTRAL, "Opened " + file + ".");
                            })),
            failure ->
                bench
                    .dialogs()
                    .tell("The project was not opened, and its file is untouched", failure));
  }

  /** A project for another bus selects that bus, offline. On its own bus we stay as we are. */
  private void adopt(Project project, Runnable show) {
    BusSession bus = bench.bus();
    boolean onRealBus =
        bus.connection()
            .filter(
                open ->
                    open.simulation().isEmpty()
                        && open.settings().protocol() == project.bus().protocol())
            .isPresent();
    if (onRealBus
        || (bus.state().get() != BusSession.State.OFFLINE
            && bus.settings().get().isSameBus(project.bus()))) {
      show.run();
      return;
    }
    new LeaveGuard(bench)
        .beforeLeaving(
            "Go offline",
            () ->
                bus.goOffline(
                    () -> {
                      bench.nodes().forgetLive();
                      show.run();
                      bus.settings().set(project.bus());
                    }));
  }

  private void save(Runnable then) {
    session.file().get().ifPresentOrElse(file -> write(file, then), () -> saveAs(then));
  }

  private void saveAs(Runnable then) {
    bench
        .files()
        .save("Save the project", PROJECTS, session.title() + ProjectFile.EXTENSION)
        .ifPresent(file -> write(file, then));
  }

  private void write(Path file, Runnable then) {
    Project project = session.get();
    bench
        .jobs()
        .onFiles(
            () -> ProjectFile.write(file, project),
            written -> {
              session.savedAs(written, project);
              remember(written);
              bench.messages().add(Tone.GOOD, "Saved the project as " + written + ".");
              then.run();
            },
            failure -> bench.dialogs().tell("The project was not saved", failure));
  }

  private void remember(Path file) {
    recent.setAll(
        Stream.concat(Stream.of(file.toAbsolutePath().normalize().toString()), recent.stream())
            .distinct()
            .limit(RECENT)
            .toList());
    bench.preferences().put("recent", recent);
  }

  private void report() {
    Project project = session.get();
    String title = session.title();
    bench
        .files()
        .save("Write the report (.html or .csv)", REPORTS, title + ".html")
        .ifPresent(
            file ->
                bench
                    .jobs()
                    .onFiles(
                        () -> Report.write(file, project, title),
                        written ->
                            bench
                                .bus()
                                .notice()
                                .set(new Notice(Tone.GOOD, "Wrote the report " + written + ".")),
                        failure -> bench.dialogs().tell("The report was not written", failure)));
  }

  /** Offers the edits that an earlier run left unsaved. Cancel keeps them for the next start. */
  public void offerRecovery() {
    bench
        .jobs()
        .onFiles(
            () -> session.recovery().find(),
            found -> found.ifPresent(this::offer),
            bench.messages()::add);
  }

  private void offer(Recovery.Draft draft) {
    Runnable drop =
        () ->
            bench
                .jobs()
                .onFiles(() -> session.recovery().discard(draft), () -> {}, bench.messages()::add);
    Runnable recover =
        () ->
            beforeDropping(
                () ->
                    adopt(
                        draft.project(),
                        () -> {
                          session.replace(draft.project(), draft.file(), false);
                          drop.run();
                        }));
    bench
        .dialogs()
        .ask(
            "Recover unsaved edits?",
            List.of(
                new Notice(
                    Tone.WARNING,
                    "TrunkTap ended while "
                        + draft.file().map(Path::toString).orElse("a new project")
                        + " had unsaved edits. A copy with "
                        + draft.project().nodes().size()
                        + (draft.project().nodes().size() == 1 ? " device" : " devices")
                        + " was kept.")),
            List.of(
                new Dialogs.Answer("discard-draft", "Discard them", drop),
                new Dialogs.Answer("recover", "Recover", recover)));
  }
}
