package io.trunktap.eds.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The I/O connections that a DeviceNet device offers.
 *
 * @param defaults the modes to use when the user names none
 */
public record IoInfo(
    Set<IoMode> defaults, List<Connection> connections, List<Data> inputs, List<Data> outputs) {
  public static final IoInfo NONE = new IoInfo(Set.of(), List.of(), List.of(), List.of());

  /**
   * One supported mode.
   *
   * @param combinesWith the modes that may run beside it
   * @param input the number of its default input, or 0 for none
   * @param output the number of its default output, or 0 for none
   */
  public record Connection(IoMode mode, Set<IoMode> combinesWith, int input, int output) {
    public Connection {
      combinesWith = Set.copyOf(combinesWith);
    }
  }

  /**
   * One block of input or output data.
   *
   * @param size in bytes
   * @param bits how many bits count; 0 means all
   */
  public record Data(
      int number,
      int size,
      int bits,
      Set<IoMode> modes,
      String name,
      Optional<CipPath> path,
      String help) {
    public Data {
      modes = Set.copyOf(modes);
    }
  }

  public IoInfo {
    defaults = Set.copyOf(defaults);
    connections = List.copyOf(connections);
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
  }

  public Optional<Connection> connection(IoMode mode) {
    return connections.stream().filter(connection -> connection.mode() == mode).findFirst();
  }

  public Optional<Data> defaultInput(IoMode mode) {
    return connection(mode).flatMap(connection -> numbered(inputs, connection.input()));
  }

  public Optional<Data> defaultOutput(IoMode mode) {
    return connection(mode).flatMap(connection -> numbered(outputs, connection.output()));
  }

  private static Optional<Data> numbered(List<Data> blocks, int number) {
    return blocks.stream().filter(data -> data.number() == number).findFirst();
  }
}
