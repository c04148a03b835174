package io.trunktap.scan;

import io.trunktap.device.Addresses;
import io.trunktap.device.FeedOptions;
import io.trunktap.device.WatchMode;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.IoInfo;
import io.trunktap.eds.model.IoMode;
import io.trunktap.eds.model.Protocol;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One I/O connection of the scan list. A node may have several, in different modes.
 *
 * @param inputSize the bytes that the node produces, 0 to 255
 * @param outputSize the bytes that it would consume, 0 to 255; it is only ever sent "idle"
 * @param offset where its inputs start in the input table, in bytes
 */
public record ScanEntry(int node, FeedOptions feed, int inputSize, int outputSize, int offset) {
  private static final int LARGEST = 255;
  private static final Duration USUAL_INTERVAL = Duration.ofMillis(50);
  private static final Duration USUAL_HEARTBEAT = Duration.ofMillis(1000);
  private static final Duration USUAL_INHIBIT = Duration.ofMillis(10);

  public ScanEntry {
    Addresses.check(Protocol.DEVICENET, node);
    if (feed.mode().ioMode().isEmpty()) {
      throw new InvalidValueException("A scan list cannot use " + feed.mode() + ".");
    }
    if (inputSize < 0
        || inputSize > LARGEST
        || outputSize < 0
        || outputSize > LARGEST
        || offset < 0) {
      throw new InvalidValueException(
          "I/O sizes are 0 to " + LARGEST + " bytes, and an offset cannot be negative.");
    }
  }

  /** The entry that a description suggests: its default mode, with that mode's sizes. */
  public static ScanEntry suggested(int node, DeviceDescription description) {
    IoInfo io = description.io();
    return suggested(
        node,
        description,
        Stream.concat(
                io.defaults().stream().sorted(),
                io.connections().stream().map(IoInfo.Connection::mode))
            .findFirst()
            .orElse(IoMode.POLL));
  }

  /**
   * The entry that a description suggests for a mode.
   *
   * @throws InvalidValueException naming the mode, if the description rules it out
   */
  public static ScanEntry suggested(int node, DeviceDescription description, IoMode mode) {
    IoInfo io = description.io();
    if (!io.connections().isEmpty() && io.connection(mode).isEmpty()) {
      throw new InvalidValueException(
          "Node "
              + node
              + " does not support "
              + mode
              + ". It offers "
              + io.connections().stream()
                  .map(connection -> connection.mode().toString())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    boolean cos = mode == IoMode.COS;
    FeedOptions feed =
        new FeedOptions(
            WatchMode.of(mode),
            cos ? USUAL_HEARTBEAT : USUAL_INTERVAL,
            cos ? USUAL_INHIBIT : Duration.ZERO,
            false);
    int input =
        io.defaultInput(mode)
            .or(() -> io.inputs().stream().findFirst())
            .map(IoInfo.Data::size)
            .orElse(0);
    return new ScanEntry(
        node,
        feed,
        input,
        mode == IoMode.STROBE ? 0 : io.defaultOutput(mode).map(IoInfo.Data::size).orElse(0),
        0);
  }

  public IoMode mode() {
    return feed.mode().ioMode().orElseThrow();
  }

  public ScanEntry at(int newOffset) {
    return new ScanEntry(node, feed, inputSize, outputSize, newOffset);
  }

  /** The offset just after its inputs. */
  public int end() {
    return offset + inputSize;
  }

  /** Its place in the input table, such as "4 to 8". */
  public String span() {
    return inputSize == 0 ? "none" : offset + " to " + (end() - 1);
  }

  /** As messages name it: {@code node 4 (polling)}. */
  @Override
  public String toString() {
    return "node " + node + " (" + mode() + ")";
  }
}
