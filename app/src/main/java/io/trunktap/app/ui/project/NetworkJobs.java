package io.trunktap.app.ui.project;

import io.trunktap.app.project.Backup;
import io.trunktap.app.project.Comparison;
import io.trunktap.app.project.Difference;
import io.trunktap.app.project.LiveDevices;
import io.trunktap.app.project.Project;
import io.trunktap.app.project.ProjectNode;
import io.trunktap.app.project.Restore;
import io.trunktap.app.session.BusSettings;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.BusSession;
import io.trunktap.app.ui.state.Job;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.LeaveGuard;
import io.trunktap.app.ui.transfer.Transfers;
import io.trunktap.device.Device;
import io.trunktap.device.WriteReport;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.failure.DeviceException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.scene.control.TableView;

/** Upload from Network, Download to Network and Compare, for one node or all. */
public final class NetworkJobs {
  /** Checked restores, and why other nodes are left out. */
  private record Plans(Map<NodeModel, Restore> restores, List<Notice> leftOut) {}

  /** What became of one node's restore. */
  private record Outcome(NodeModel node, Restore restore, WriteReport report) {}

  private final Workbench bench;

  public NetworkJobs(Workbench bench) {
    this.bench = bench;
  }

  /** Why a job on the whole network cannot start, or empty. */
  public String obstacle(boolean needsProject) {
    BusSession bus = bench.bus();
    if (needsProject && bench.project().get().nodes().isEmpty()) {
      return Planning.EMPTY;
    }
    String misfit = bench.project().obstacle(bus.settings().get().protocol());
    if (!misfit.isEmpty()) {
      return misfit;
    }
    return bus.browsing().get() ? "Wait for the browse to finish." : bus.obstacle();
  }

  /** Runs work on the live devices among some nodes, each recognised with the project at hand. */
  private <T> void run(
      String title,
      List<NodeModel> nodes,
      Function<Map<NodeModel, Device>, T> work,
      Consumer<T> done) {
    Map<NodeModel, Device> devices = new LinkedHashMap<>();
    nodes.forEach(node -> node.device().ifPresent(device -> devices.put(node, device)));
    Project project = bench.project().get();
    Set<NodeModel> settled =
        nodes.stream()
            .filter(node -> node.isRecognised() && node.isDescribed())
            .collect(Collectors.toSet());
    bench.runOnAll(
        List.copyOf(devices.keySet()),
        title,
        job -> {
          LiveDevices live = new LiveDevices(bench.library().await().recogniser(), project);
          devices.replaceAll(
              (node, device) -> settled.contains(node) ? device : live.recognise(device.node()));
          return work.apply(devices);
        },
        done,
        failure -> {
          bench.messages().add(failure);
          bench.dialogs().tell(title + " did not finish", failure);
        });
  }

  /** Copies the devices' values into the project, as one step that can be undone. */
  public void upload(List<NodeModel> nodes) {
    Project project = bench.project().get();
    if (!project.wouldTakeDemoValuesFrom(bench.bus().settings().get())) {
      copyIntoProject(nodes);
      return;
    }
    bench
        .dialogs()
        .confirm(
            "Upload the demo into this project?",
            List.of(
                new Notice(
                    Tone.WARNING,
                    "The project belongs to "
                        + project.bus().address()
                        + ". Simulated values would replace its own.")),
            "Upload",
            () -> copyIntoProject(nodes));
  }

  private void copyIntoProject(List<NodeModel> nodes) {
    Project earlier = bench.project().get();
    BusSettings bus = bench.bus().settings().get();
    run(
        "Upload from Network",
        nodes,
        devices -> Backup.of(List.copyOf(devices.values()), earlier),
        backup -> {
          try {
            bench
                .project()
                .edit("the upload from the network", project -> backup.into(project.on(bus)));
          } catch (InvalidValueException e) {
            bench
                .dialogs()
                .tell(
                    "The project was not changed",
                    new Notice(Tone.BAD, String.valueOf(e.getMessage())));
            return;
          }
          nodes.forEach(NodeModel::readAgain);
          backup.notes().forEach(note -> bench.messages().add(Tone.WARNING, note));
          String count =
              "Uploaded "
                  + backup.nodes().size()
                  + (backup.nodes().size() == 1 ? " device" : " devices")
                  + " into the project. ";
          bench
              .bus()
              .notice()
              .set(
                  new Notice(
                      backup.notes().isEmpty() ? Tone.GOOD : Tone.WARNING,
                      count
                          + backup.notes().stream().limit(2).collect(Collectors.joining(" "))
                          + (backup.notes().size() > 2 ? " More in Messages." : "")));
        });
  }

  /** Shows the settings in which the devices differ from the project. */
  public void compare(List<NodeModel> nodes) {
    List<ProjectNode> planned = nodes.stream().flatMap(node -> node.planned().stream()).toList();
    run(
        "Compare",
        nodes,
        devices -> Comparison.of(planned, List.copyOf(devices.values())),
        this::showDifferences);
  }

  private void showDifferences(List<Difference> differences) {
    if (differences.isEmpty()) {
      bench
          .dialogs()
          .tell("Compare", new Notice(Tone.GOOD, "No setting differs from the project."));
      return;
    }
    TableView<Difference> table =
        Layouts.table("differences", FXCollections.observableArrayList(differences), "");
    table
        .getColumns()
        .setAll(
            List.of(
                Layouts.textColumn(
                        "Node", 56, difference -> Integer.toString(difference.address())),
                    Layouts.textColumn("Setting", 200, Difference::name),
                Layouts.textColumn("In the project", 270, Difference::inFile),
                    Layouts.textColumn("In the device", 270, Difference::inDevice)));
    table.setPrefSize(860, 320);
    bench
        .dialogs()
        .show(
            "Compare: "
                + differences.size()
                + (differences.size() == 1 ? " difference" : " differences"),
            table);
  }

  /** Shows the plan for giving the devices the project's settings, and on a yes carries it out. */
  public void download(List<NodeModel> nodes) {
    Map<NodeModel, ProjectNode> planned = new LinkedHashMap<>();
    nodes.forEach(node -> node.planned().ifPresent(own -> planned.put(node, own)));
    run(
        "Download to Network",
        List.copyOf(planned.keySet()),
        devices -> plan(planned, devices),
        this::offer);
  }

  private static Plans plan(Map<NodeModel, ProjectNode> planned, Map<NodeModel, Device> devices) {
    Plans plans = new Plans(new LinkedHashMap<>(), new ArrayList<>());
    planned.forEach(
        (node, own) -> {
          Device device = devices.get(node);
          try {
            if (device == null) {
              plans
                  .leftOut()
                  .add(
                      new Notice(
                          Tone.BAD, "The project's " + own + " is missing, and is left out."));
            } else {
              plans.restores().put(node, Restore.plan(own, device));
            }
          } catch (InvalidValueException | DeviceException e) {
            plans.leftOut().add(new Notice(Tone.BAD, String.valueOf(e.getMessage())));
          }
        });
    return plans;
  }

  private void offer(Plans plans) {
    List<Notice> lines = new ArrayList<>(plans.leftOut());
    plans
        .restores()
        .values()
        .removeIf(restore -> restore.changesNothing() && restore.presetAdvice().isEmpty());
    plans
        .restores()
        .values()
        .forEach(
            restore ->
                restore
                    .lines()
                    .forEach(
                        line ->
                            lines.add(
                                new Notice(
                                    restore.warns(line) ? Tone.WARNING : Tone.NEUTRAL, line))));
    if (plans.restores().isEmpty()) {
      lines.add(
          new Notice(lines.isEmpty() ? Tone.GOOD : Tone.NEUTRAL, "There is nothing to download."));
      bench.dialogs().list("Download to Network", lines);
      return;
    }
    lines.add(
        new Notice(
            Tone.WARNING,
            "No preset, address or bit rate is written, and nothing is saved to EEPROM yet."));
    List<NodeModel> nodes = List.copyOf(plans.restores().keySet());
    bench
        .dialogs()
        .confirm(
            "Download the project's settings?",
            lines,
            "Download",
            () ->
                bench.runOnAll(
                    nodes,
                    Workbench.DOWNLOADING + "the network",
                    job -> carryOut(plans.restores(), job),
                    done -> showOutcomes(done, nodes),
                    failure -> bench.dialogs().tell("Download to Network", failure)));
  }

  /** The first failure stops it, so that a fault is not repeated on every node. */
  private static List<Outcome> carryOut(Map<NodeModel, Restore> restores, Job job) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Map.Entry<NodeModel, Restore> entry : restores.entrySet()) {
      WriteReport report = entry.getValue().run();
      outcomes.add(new Outcome(entry.getKey(), entry.getValue(), report));
      job.report(outcomes.size(), restores.size());
      if (!report.succeeded()) {
        break;
      }
    }
    return outcomes;
  }

  private void showOutcomes(List<Outcome> outcomes, List<NodeModel> nodes) {
    List<Notice> lines = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      lines.add(Transfers.notice(outcome.node(), outcome.report()));
      outcome
          .restore()
          .presetAdvice()
          .ifPresent(advice -> lines.add(new Notice(Tone.WARNING, advice)));
      outcome.node().parameters().downloaded(outcome.report());
      outcome.node().readAgain();
    }
    nodes.stream()
        .skip(outcomes.size())
        .forEach(node -> lines.add(new Notice(Tone.BAD, "Nothing was sent to " + node + ".")));
    lines.forEach(bench.messages()::add);
    new LeaveGuard(bench).offerSaving("Download to Network", lines);
  }
}
