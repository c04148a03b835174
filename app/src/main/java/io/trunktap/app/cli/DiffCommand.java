package io.trunktap.app.cli;

import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.trunktap.app.project.Comparison;
import io.trunktap.app.project.Difference;
import io.trunktap.app.project.LiveDevices;
import io.trunktap.app.project.Project;
import io.trunktap.app.project.ProjectFile;
import io.trunktap.app.session.Connection;
import io.trunktap.device.Device;
import io.trunktap.device.Network;
import io.trunktap.eds.model.Parameter;
import io.trunktap.encoder.Recogniser;
import io.trunktap.failure.NoAnswerException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** Compares a project with the network. */
@CommandLine.Command(
    description = "Compare a project with the live network. Exits 1 if they differ.")
final class DiffCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "the project file")
  private Path file;

  private final Context context;

  DiffCommand(Context context) {
    this.context = context;
  }

  @Override
  public Integer call() {
    Project project = ProjectFile.read(file);
    try (Connection connection = context.connect(project)) {
      LiveDevices live = new LiveDevices(context.recogniser(), project);
      List<Device> devices =
          connection.network().browse().stream()
              .map(node -> live.known(node).orElseGet(() -> Recogniser.unknown(node)))
              .toList();
      if (devices.isEmpty() && !project.nodes().isEmpty()) {
        throw new NoAnswerException(Network.NOBODY_ANSWERS + " Nothing was compared.", false);
      }
      List<Difference> differences = Comparison.of(project.nodes(), devices);
      print(differences);
      return differences.isEmpty() ? Exit.DONE : Exit.DIFFERENT;
    }
  }

  private void print(List<Difference> differences) {
    if (context.options().json || differences.isEmpty()) {
      ObjectNode json = Json.object();
      json.putArray("differences").addAll(differences.stream().map(DiffCommand::json).toList());
      context.done(json, "The network is as the project has it.");
    } else {
      context
          .terminal()
          .printTable(
              List.of("Node", "Name", "In the file", "In the device"),
              differences.stream()
                  .map(
                      d ->
                          List.of(
                              Integer.toString(d.address()), d.name(), d.inFile(), d.inDevice()))
                  .toList());
    }
  }

  private static ObjectNode json(Difference difference) {
    ObjectNode json =
        Json.object().put("address", difference.address()).put("name", difference.name());
    if (difference instanceof Difference.Setting setting) {
      Parameter parameter = setting.found().parameter();
      json.set("file", Json.value(parameter, setting.wanted()));
      json.set(
          "device",
          setting
              .found()
              .value()
              .map(value -> Json.value(parameter, value))
              .orElse(NullNode.getInstance()));
      setting.found().failure().ifPresent(failure -> json.put("error", failure.getMessage()));
    } else if (difference instanceof Difference.Presence presence) {
      json.put("file", presence.planned().orElse(null))
          .put("device", presence.found().orElse(null));
    }
    return json;
  }
}
