package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusException;
import io.trunktap.can.BusTrouble;
import io.trunktap.can.CanBus;
import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.Protocol;
import io.trunktap.time.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireTest {
  private final Bench bench = new Bench();

  private CanBus secondPort() {
    CanBus port = bench.simulation.connect();
    port.start(new Bench());
    return port;
  }

  @Test
  void theLowerIdentifierWinsButEachPortKeepsItsOrder() {
    CanBus one = secondPort();
    CanBus other = secondPort();
    Stream.of("300#", "100#").map(CanFrame::parse).forEach(one::offer);
    Stream.of("200#", "400#").map(CanFrame::parse).forEach(other::offer);
    bench.after(5, "200#", "300#", "100#", "400#");
  }

  /** Each frame has 111 bits and its stuffing, so 16 take 14.2 to 17.3 ms at 125 kbit/s. */
  @ParameterizedTest
  @ValueSource(longs = {0, 500_000})
  void framesTakeTheirWireTimeHoweverLateTheTimersAre(long lateNanos) {
    Bench late =
        new Bench(clock -> Simulation.empty(new LateScheduler(clock, lateNanos), BitRate.K125));
    CanBus sender = late.simulation.connect();
    sender.start(bench);
    CanFrame frame = CanFrame.parse("555#5555555555555555");
    assertThat(IntStream.range(0, 20).filter(i -> sender.offer(frame))).hasSize(16);
    sender.close();
    assertThat(late.during(14)).hasSize(15);
    assertThat(late.during(2)).hasSize(1);
  }

  private record LateScheduler(Scheduler exact, long nanos) implements Scheduler {
    @Override
    public long nanoTime() {
      return exact.nanoTime();
    }

    @Override
    public Alarm schedule(Duration delay, Runnable task) {
      return exact.schedule(delay.plusNanos(nanos), task);
    }

    @Override
    public <T> T await(CompletableFuture<T> work) {
      return exact.await(work);
    }
  }

  @Test
  void aFrameWaitsUntilSomeoneCanAcknowledgeIt() {
    bench.send("41E#0A4B0301010A").after(1000);
    assertThat(bench.troubles).containsOnly(BusTrouble.NO_ACKNOWLEDGE);
    bench.simulation.add(SimulatedModel.IFM, 3);
    bench.after(5, "41B#0ACB00");
  }

  @Test
  void aBridgeServesDevicesThroughAFullQueueAndReportsFailureOnce() {
    List<BusException> failures = new ArrayList<>();
    try (Simulation served = Simulation.empty(bench.clock, BitRate.K125)) {
      served.add(SimulatedModel.IFM, 3);
      served.bridge(bench.simulation.connect(), failures::add);
      bench.allocate().port.offer(CanFrame.parse("41C#0A0E010101"));
      bench.simulation.faults().fullTransmitQueue(true);
      bench.after(100).simulation.faults().clear();
      bench.after(5, "41B#0A8E4201").simulation.faults().unplugAdapter();
      bench.after(5);
    }
    assertThat(failures).hasSize(1);
  }

  @Test
  void closingEndsTheDevicesAndFailsOpenPorts() {
    Bench demo = new Bench(clock -> Simulation.demo(Protocol.DEVICENET, clock, BitRate.K500));
    demo.during(110);
    demo.simulation.close();
    demo.after(1000);
    assertThat(demo.failures).hasSize(1);
    assertThatThrownBy(demo.simulation::connect).isInstanceOf(BusException.class);
  }

  @Test
  void refusesDeviceNetAtAnotherBitRate() {
    assertThatThrownBy(() -> Simulation.demo(Protocol.DEVICENET, bench.clock, new BitRate(1000)))
        .hasMessage("DeviceNet runs at 125, 250 or 500 kbit/s, not at 1000 kbit/s.");
  }
}
