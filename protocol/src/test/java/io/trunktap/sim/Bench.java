package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusException;
import io.trunktap.can.BusTrouble;
import io.trunktap.can.CanBus;
import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.Bytes;
import io.trunktap.time.Scheduler;
import io.trunktap.time.VirtualScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A simulation on virtual time, and a port through which a test speaks in literal frames. */
final class Bench implements CanBus.Listener {
  final VirtualScheduler clock = new VirtualScheduler();
  final Simulation simulation;
  final CanBus port;
  final List<BusTrouble> troubles = new ArrayList<>();
  final List<BusException> failures = new ArrayList<>();
  private final List<String> heard = new ArrayList<>();
  private Predicate<String> ignored = frame -> false;

  Bench() {
    this(clock -> Simulation.empty(clock, BitRate.K125));
  }

  Bench(Function<Scheduler, Simulation> factory) {
    simulation = factory.apply(clock);
    port = simulation.connect();
    port.start(this);
  }

  /** From now on, frames that match are not kept. */
  Bench ignore(String pattern) {
    ignored = Pattern.compile(pattern).asMatchPredicate();
    return this;
  }

  /** Sends a frame; within 5 ms exactly these must follow. Spaces in a frame do not count. */
  Bench send(String frame, String... replies) {
    assertThat(port.offer(CanFrame.parse(frame))).isTrue();
    assertThat(during(5)).as("the answer to %s", frame).isEqualTo(plain(replies));
    return this;
  }

  /** Lets time pass, in which exactly these frames must come. */
  Bench after(long millis, String... frames) {
    assertThat(during(millis)).isEqualTo(plain(frames));
    return this;
  }

  /** Sends a frame, and gives what follows within 5 ms. */
  List<String> ask(String frame) {
    port.offer(CanFrame.parse(frame));
    return during(5);
  }

  /** Lets time pass, and gives the frames heard since the last call. */
  List<String> during(long millis) {
    clock.sleep(Duration.ofMillis(millis));
    List<String> frames = List.copyOf(heard);
    heard.clear();
    return frames;
  }

  /** Master 0x0A allocates the explicit connection of node 3. */
  Bench allocate() {
    return send("41E#0A4B0301010A", "41B#0ACB00");
  }

  /** Master 0x0A sets a four-byte attribute of node 3, in the manuals' two fragments. */
  Bench set32(String path, long value, String reply) {
    Bytes data = Bytes.ofNumber(value, 4);
    return send("41C#8A0010" + path + data.slice(0, 2).hex(), "41B#8AC000")
        .send("41C#8A81" + data.from(2).hex(), "41B#8AC100", "41B#0A" + reply);
  }

  /** Master 0x0A reads a four-byte attribute of node 3. */
  Bench get32(String path, long value) {
    return send("41C#0A0E" + path, "41B#0A8E" + Bytes.ofNumber(value, 4).hex());
  }

  /** Power-cycles a DeviceNet device and waits for its duplicate address check to end. */
  Bench powerCycle(SimulatedDevice device) {
    device.powerCycle();
    assertThat(during(2010)).hasSize(2);
    return this;
  }

  private static List<String> plain(String... frames) {
    return Stream.of(frames).map(frame -> frame.replace(" ", "")).toList();
  }

  @Override
  public void onFrame(CanFrame frame) {
    if (!ignored.test(frame.toString())) {
      heard.add(frame.toString());
    }
  }

  @Override
  public void onFailure(BusException failure) {
    failures.add(failure);
  }

  @Override
  public void onTrouble(BusTrouble trouble) {
    troubles.add(trouble);
  }
}
