package io.trunktap.app.ui.state;

import io.trunktap.app.session.BusSettings;
import io.trunktap.app.session.Home;
import io.trunktap.app.session.Launch;
import io.trunktap.app.ui.parts.Dialogs;
import io.trunktap.app.ui.parts.FilePicker;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.device.Device;
import io.trunktap.eds.model.Protocol;
import io.trunktap.time.Scheduler;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;

/** Everything that the window's pages work with. */
public final class Workbench {
  /** How the title of every job that writes to a device begins. */
  public static final String DOWNLOADING = "Downloading to ";

  private final Home home;
  private final Preferences preferences;
  private final Dialogs dialogs;
  private final FilePicker files;
  private final Messages messages = new Messages();
  private final Jobs jobs;
  private final Library library;
  private final ProjectSession project;
  private final Nodes nodes;
  private final BusSession bus;
  private final BooleanProperty dark;
  private boolean showingFault;

  public Workbench(
      Launch launch,
      Preferences preferences,
      Scheduler scheduler,
      Dialogs dialogs,
      FilePicker files) {
    this.home = launch.home();
    this.preferences = preferences;
    this.dialogs = dialogs;
    this.files = files;
    dark = preferences.flag("dark", false);
    jobs = new Jobs(home, this::showFault);
    library = new Library(launch, jobs, messages);
    BusSettings first =
        launch.bus().or(preferences::lastBus).orElse(BusSettings.demo(Protocol.DEVICENET));
    project = new ProjectSession(first, home, jobs, messages);
    nodes = new Nodes(library, project, jobs, messages);
    bus = new BusSession(first, scheduler, jobs, messages, nodes, project, preferences);
    bus.settings().addListener((source, before, now) -> project.follow(now));
    preferences.problem().ifPresent(problem -> messages.add(Tone.WARNING, problem));
  }

  public Home home() {
    return home;
  }

  public Preferences preferences() {
    return preferences;
  }

  public Dialogs dialogs() {
    return dialogs;
  }

  public FilePicker files() {
    return files;
  }

  public Messages messages() {
    return messages;
  }

  public Jobs jobs() {
    return jobs;
  }

  public Library library() {
    return library;
  }

  public ProjectSession project() {
    return project;
  }

  public Nodes nodes() {
    return nodes;
  }

  public BusSession bus() {
    return bus;
  }

  /** Whether the dark theme is on. */
  public BooleanProperty dark() {
    return dark;
  }

  /** Shows a fault of the program itself. One that repeats opens one dialog, not one each time. */
  public void showFault(String words) {
    if (!showingFault) {
      showingFault = true;
      messages.add(Tone.BAD, words);
      dialogs
          .show("Unexpected error", new Notice(Tone.BAD, words).label())
          .setOnHidden(event -> showingFault = false);
    }
  }

  /** Tells the user of an outcome, on the node's page and in the messages. */
  public void report(NodeModel node, Notice outcome) {
    node.notice().set(outcome);
    messages.add(outcome);
  }

  /** Runs one job at a time on a node's live device; a failure is {@linkplain #report reported}. */
  public <T> void run(
      NodeModel node, String title, BiFunction<Device, Job, T> work, Consumer<T> done) {
    run(node, title, work, done, failure -> report(node, failure));
  }

  /**
   * As {@link #run(NodeModel, String, BiFunction, Consumer)}, with the failure left to the caller.
   */
  public <T> void run(
      NodeModel node,
      String title,
      BiFunction<Device, Job, T> work,
      Consumer<T> done,
      Consumer<Notice> failed) {
    if (!node.obstacle().isEmpty()) {
      failed.accept(new Notice(Tone.WARNING, node.obstacle()));
      return;
    }
    Device device = node.device().orElseThrow();
    runOnAll(List.of(node), title, job -> work.apply(device, job), done, failed);
  }

  /** Runs a job that keeps several nodes busy. It may overlap a read, but never a download. */
  public <T> void runOnAll(
      List<NodeModel> all,
      String title,
      Function<Job, T> work,
      Consumer<T> done,
      Consumer<Notice> failed) {
    Optional<NodeModel> writing =
        all.stream().filter(node -> node.busy().get().startsWith(DOWNLOADING)).findFirst();
    if (writing.isPresent()) {
      failed.accept(new Notice(Tone.WARNING, writing.get().obstacle()));
      return;
    }
    all.forEach(node -> node.busy().set(title));
    // The nodes are free before the callback, which may start the next job; listeners that start
    // jobs of their own when a node is free must therefore do so later.
    Runnable finished =
        () ->
            all.forEach(
                node -> {
                  node.refreshUnsaved();
                  if (node.busy().get().equals(title)) {
                    node.busy().set("");
                  }
                });
    jobs.start(
        title,
        work,
        result -> {
          finished.run();
          done.accept(result);
        },
        failure -> {
          finished.run();
          failed.accept(failure);
        });
  }
}
