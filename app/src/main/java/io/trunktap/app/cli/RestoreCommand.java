package io.trunktap.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.trunktap.app.project.LiveDevices;
import io.trunktap.app.project.Project;
import io.trunktap.app.project.ProjectFile;
import io.trunktap.app.project.ProjectNode;
import io.trunktap.app.project.Restore;
import io.trunktap.app.session.Connection;
import io.trunktap.device.Device;
import io.trunktap.device.Network;
import io.trunktap.device.Node;
import io.trunktap.device.Procedure;
import io.trunktap.device.WriteReport;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.Numbers;
import io.trunktap.encoder.Recogniser;
import io.trunktap.failure.NoAnswerException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Downloads a project's settings. */
@CommandLine.Command(
    description =
        "Download the settings that differ from a project, and verify them. Never writes a preset, address or bit rate.")
final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "the project file")
  private Path file;

  @Option(names = "--node", paramLabel = "N", description = "only this node")
  private @Nullable String only;

  @Option(
      names = "--save",
      description =
          "then store in EEPROM each device that was changed, or the one that --node names")
  private boolean save;

  private final Context context;
  private final ArrayNode results = JsonNodeFactory.instance.arrayNode();

  RestoreCommand(Context context) {
    this.context = context;
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    List<ProjectNode> nodes =
        only == null
            ? project.nodes()
            : List.of(
                project
                    .node((int) Numbers.parse("--node", only, 0, 127))
                    .orElseThrow(
                        () -> new InvalidValueException(file + " has no node " + only + ".")));
    try (Connection connection = context.connect(project)) {
      List<Restore> plans =
          plan(connection.network(), new LiveDevices(context.recogniser(), project), nodes);
      List<String> lines = new ArrayList<>();
      for (Restore plan : plans) {
        lines.addAll(plan.lines());
        saving(plan)
            .ifPresent(
                procedure ->
                    lines.add(plan.device().node() + ": save to EEPROM. " + procedure.effects()));
      }
      notSaved(plans).ifPresent(lines::add);
      if (plans.stream().allMatch(plan -> plan.changesNothing() && saving(plan).isEmpty())) {
        lines.forEach(context.terminal()::tell);
        if (!context.options().json) {
          context.terminal().print("Nothing had to be written.");
        }
      } else {
        context.confirm(lines, "Restore?");
      }
      return run(plans);
    }
  }

  /** Every node is checked before the first is written, so that a refusal changes nothing. */
  private List<Restore> plan(Network network, LiveDevices live, List<ProjectNode> nodes) {
    List<Node> present =
        nodes.size() == 1 ? List.of(network.node(nodes.get(0).address())) : network.browse();
    List<Restore> plans = new ArrayList<>();
    for (ProjectNode node : nodes) {
      Optional<Node> found =
          present.stream().filter(other -> other.address() == node.address()).findFirst();
      if (found.isPresent()) {
        plans.add(
            Restore.plan(
                node, live.known(found.get()).orElseGet(() -> Recogniser.unknown(found.get()))));
      } else if (node.isDescribed()) {
        throw new NoAnswerException(
            "The project's "
                + node
                + " does not answer, so nothing was written. Check its cable and power, or restore the others with --node.",
            false);
      }
    }
    return plans;
  }

  private Optional<Procedure> saving(Restore plan) {
    return plan.device()
        .profile()
        .save()
        .filter(procedure -> save && (only != null || !plan.changesNothing()));
  }

  /** An earlier restore may have left its values unsaved, and no device tells whether it did. */
  private Optional<String> notSaved(List<Restore> plans) {
    List<String> nodes =
        plans.stream()
            .filter(
                plan ->
                    save && saving(plan).isEmpty() && plan.device().profile().save().isPresent())
            .map(plan -> plan.device().node().toString())
            .toList();
    return nodes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Not saved, as no setting differs: "
                + String.join(", ", nodes)
                + ". To save one all the same, name it with --node.");
  }

  private int run(List<Restore> plans) {
    int done = 0;
    try {
      for (; done < plans.size(); done++) {
        run(plans.get(done));
      }
      return Exit.DONE;
    } finally {
      plans.stream()
          .skip(done + 1L)
          .filter(plan -> !plan.changesNothing())
          .forEach(
              plan ->
                  context
                      .terminal()
                      .tell(plan.device().node() + " was not restored; nothing was sent to it."));
      if (context.options().json) {
        context.terminal().printDocument(Json.object().set("nodes", results));
      }
    }
  }

  private void run(Restore plan) {
    Device device = plan.device();
    WriteReport report = plan.run();
    ObjectNode result =
        results
            .addObject()
            .put("address", device.node().address())
            .put("saved", false)
            .put("needsPreset", plan.presetAdvice().isPresent());
    result.set("parameters", ParameterTable.of(report).json());
    if (!context.options().json && !plan.changesNothing()) {
      context.terminal().print(device.node() + ": " + report.summary());
    }
    try {
      report.orThrow();
      if (saving(plan).isPresent()) {
        Downloads.save(context, device, () -> device.save(report));
        result.put("saved", true);
        context.terminal().tell(device.node() + " " + Procedure.Kind.SAVE.outcome());
      }
    } finally {
      Downloads.tellUnsaved(context, device);
      plan.presetAdvice().ifPresent(context.terminal()::tell);
    }
  }
}
