package io.trunktap.app.cli;

import io.trunktap.device.Device;
import io.trunktap.device.Reading;
import io.trunktap.device.Readings;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** Uploads parameters. */
@CommandLine.Command(description = "Upload all of a node's parameters, or those named.")
final class ReadCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "NODE", description = "the node's address")
  private String node;

  @Parameters(index = "1..*", paramLabel = "NAME", description = "a parameter's id, name or role")
  private List<String> names = List.of();

  private final Context context;

  ReadCommand(Context context) {
    this.context = context;
  }

  @Override
  public Integer call() {
    return context.withDevice(node, device -> read(context.described(device)));
  }

  private int read(Device device) {
    Readings readings =
        device.read(
            names.isEmpty()
                ? device.readable()
                : names.stream().map(device.profile()::parameter).toList());
    ParameterTable table = new ParameterTable();
    readings
        .rows()
        .forEach(
            row ->
                table.add(row.parameter(), row.value(), row.failure().map(failure -> row.text())));
    table.print(context);
    readings.requireAnswers();
    // Among all parameters, some that this model lacks are no failure of the command.
    if (!names.isEmpty() || readings.values().isEmpty()) {
      readings.rows().forEach(Reading::orThrow);
    }
    return Exit.DONE;
  }
}
