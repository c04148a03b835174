package io.trunktap.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.trunktap.sim.SimulatedModel;
import io.trunktap.sim.Simulation;
import io.trunktap.time.VirtualScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LinkTest {
  private static final CanFrame FRAME = CanFrame.parse("123#1122334455667788");

  private final VirtualScheduler time = new VirtualScheduler();
  private final Simulation simulation = Simulation.empty(time, BitRate.K125);
  private final Link link = new Link(simulation.connect(), time, BitRate.K125);

  @BeforeEach
  void addSomeoneWhoAcknowledges() {
    simulation.add(SimulatedModel.TWK, 1);
  }

  private double secondsToSend(int count) {
    long start = time.nanoTime();
    time.await(
        CompletableFuture.allOf(
            Stream.generate(() -> link.send(FRAME))
                .limit(count)
                .toArray(CompletableFuture[]::new)));
    return (time.nanoTime() - start) / 1e9;
  }

  @Test
  void aBurstLeavesJustBelowTheSpeedOfTheWire() {
    assertThat(secondsToSend(2000))
        .isCloseTo(1.05 * 2000 * BitRate.K125.nanos(FRAME) / 1e9, within(0.01));
    assertThat(link.statistics().load()).isBetween(0.94, 0.96);
    time.sleep(Duration.ofSeconds(2));
    assertThat(link.statistics().load()).isZero();
    assertThat(link.statistics().framesOut()).isEqualTo(2000);
  }

  @Test
  void aFullQueueIsWaitedOutButNotForEver() {
    simulation.faults().fullTransmitQueue(true);
    time.schedule(Duration.ofSeconds(1), () -> simulation.faults().fullTransmitQueue(false));
    assertThat(secondsToSend(1)).isCloseTo(1, within(0.01));

    simulation.faults().fullTransmitQueue(true);
    assertThatThrownBy(() -> secondsToSend(1))
        .isInstanceOf(BusException.class)
        .hasMessageContaining("No node acknowledges");
  }

  @Test
  void busOffEndsTheLinkInWords() {
    List<BusException> failures = new ArrayList<>();
    link.onFailure(failures::add);

    simulation.faults().busOff(true);

    assertThatThrownBy(() -> secondsToSend(1)).hasMessageContaining("bus-off");
    assertThat(failures).hasSize(1);
  }

  @Test
  void aBusFasterThanWeWereToldDoesNotHoldOurFramesForEver() {
    Simulation fast = Simulation.empty(time, BitRate.K500);
    Link other = new Link(fast.connect(), time, BitRate.K500);
    Link ours = new Link(fast.connect(), time, BitRate.K125);
    for (int i = 0; i < 4000; i++) {
      time.schedule(Duration.ofNanos(750_000L * i), () -> other.send(FRAME));
    }
    time.sleep(Duration.ofMillis(100));
    time.await(ours.send(CanFrame.parse("60F#4000100000000000")));
    assertThat(time.nanoTime()).isLessThan(200_000_000L);
  }
}
