package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunktap.can.BusTrouble;
import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.Bytes;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FaultsTest {
  private static final String GET = "41C#0A0E010101";
  private static final String VENDOR = "41B#0A8E4201";

  private final Bench bench = new Bench();
  private final Faults faults = bench.simulation.faults();
  private final SimulatedDevice device = bench.simulation.add(SimulatedModel.IFM, 3);
  private final SimulatedDevice node = bench.simulation.add(SimulatedModel.IFM_CANOPEN, 15);

  @BeforeEach
  void allocate() {
    bench.allocate();
  }

  private List<Integer> replyCounts(long seed) {
    faults.seed(seed);
    return IntStream.range(0, 400).mapToObj(i -> bench.ask(GET).size()).toList();
  }

  @Test
  void losesFramesBySeed() {
    faults.loseFrames(0.5);
    List<Integer> counts = replyCounts(7);
    assertThat(Collections.frequency(counts, 1)).isBetween(70, 130);
    assertThat(counts).isEqualTo(replyCounts(7)).isNotEqualTo(replyCounts(8));
  }

  @Test
  void repeatsFramesInOneOrBothDirections() {
    faults.repeatFrames(1);
    bench.send(GET, VENDOR, VENDOR, VENDOR, VENDOR);
    faults.onlyFromDevices(true);
    bench.send(GET, VENDOR, VENDOR);
  }

  @Test
  void aLateFrameIsOvertaken() {
    faults.onlyFromDevices(true).delayFrames(1, Duration.ofSeconds(2));
    bench.send(GET);
    faults.clear();
    bench.send("41C#0A0E010102", "41B#0A8E0000").after(1900).after(100, VENDOR);
  }

  @Test
  void aFullQueueTakesNothing() {
    faults.fullTransmitQueue(true);
    assertThat(bench.port.offer(CanFrame.parse(GET))).isFalse();
    faults.fullTransmitQueue(false);
    bench.send(GET, VENDOR);
  }

  @Test
  void aPortThatIsBusOffNeitherSendsNorHears() {
    faults.busOff(true);
    node.powerCycle();
    assertThat(bench.port.offer(CanFrame.parse(GET))).isFalse();
    assertThat(bench.after(100).troubles).containsExactly(BusTrouble.BUS_OFF);
    faults.busOff(false);
    bench.send(GET, VENDOR);
  }

  @Test
  void anUnpluggedAdapterFailsForGood() {
    faults.unplugAdapter().clear();
    assertThat(bench.after(1).failures).hasSize(1);
    assertThatThrownBy(() -> bench.port.offer(CanFrame.parse(GET)))
        .hasMessageContaining("unplugged");
  }

  @Test
  void refusesAProbabilityAboveOne() {
    assertThatThrownBy(() -> faults.loseFrames(5)).hasMessage("A probability is 0 to 1, not 5.0.");
  }

  @Test
  void aDeviceRestartsAfterSoManyWritesAndForgetsThem() {
    String check = "41F#00420101001000";
    device.restartAfterWrites(2);
    bench
        .send("41C#0A1023017000", "41B#0A90")
        .send("41C#0A102301710008", "41B#0A90", check)
        .after(2010, check)
        .allocate()
        .send("41C#0A0E230170", "41B#0A8E01");
  }

  @Test
  void answersShort() {
    device.answerNonsense(Nonsense.SHORT_REPLIES);
    node.answerNonsense(Nonsense.SHORT_REPLIES);
    bench.send(GET, "41B#0A8E42").send("60F#4000100000000000", "58F#43001000");
    device.answerNonsense();
    bench.send(GET, VENDOR);
  }

  @Test
  void givesANameShorterThanItsLength() {
    device.answerNonsense(Nonsense.SHORT_NAME);
    node.answerNonsense(Nonsense.SHORT_NAME);
    bench
        .send("41C#0A0E010107", "41B#8A008E0A524D3730")
        .send("41C#8AC000", "41B#8A813133")
        .send("60F#4008100000000000", "58F#410810000A000000")
        .send("60F#6000000000000000", "58F#09524D3700000000");
  }

  @Test
  void sendsFragmentsWithoutEnd() {
    device.answerNonsense(Nonsense.ENDLESS_FRAGMENTS);
    node.answerNonsense(Nonsense.ENDLESS_FRAGMENTS);
    bench.send(GET, "41B#8A008E5555555555").send("60F#4000100000000000", "58F#4000100000000000");
    for (int i = 0; i < 200; i++) {
      bench.send(
          "41C#8A%02X00".formatted(0xC0 | i % 64),
          "41B#8A%02X8E5555555555".formatted(0x40 | (i + 1) % 64));
      bench.send(
          "60F#%d000000000000000".formatted(6 + i % 2), "58F#%d055555555555555".formatted(i % 2));
    }
  }

  @Test
  void sendsFramesThatNobodyAskedFor() {
    device.answerNonsense(Nonsense.UNASKED_FRAMES);
    node.answerNonsense(Nonsense.UNASKED_FRAMES);
    bench.send(GET, "41B#03CD010003000000", "41B#4A8EDEADBEEF", VENDOR);
    bench.send("60F#4000100000000000", "58F#43001F00DEADBEEF", "58F#4300100096010200");
  }

  /** A master under development sends anything; the device may refuse it, but must go on. */
  @ParameterizedTest
  @EnumSource(SimulatedModel.class)
  void everyModelOutlivesRandomFrames(SimulatedModel model) {
    Bench noisy = new Bench();
    SimulatedDevice target = noisy.simulation.add(model, 3);
    noisy.simulation.add(SimulatedModel.IFM, 9);
    noisy.simulation.addScanner(0, 9);
    int[] ids = {0x41A, 0x41C, 0x41C, 0x41D, 0x41E, 0x603, 0x603, 0x783, 0x7ED, 0x44B, 0, 0x80};
    int[] octets = {0, 1, 1, 2, 3, 3, 5, 9, 0x0E, 0x10, 0x1A, 0x23, 0x30, 0x4B, 0x60, 0x83, 0xFF};
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      int[] data = random.ints(random.nextInt(9), 0, octets.length).map(at -> octets[at]).toArray();
      noisy.port.offer(CanFrame.of(ids[random.nextInt(ids.length)], Bytes.of(data)));
      noisy.during(2);
    }
    target.powerCycle();
    assertThat(noisy.during(200)).anyMatch(frame -> frame.matches("083#|41F#00.*"));
  }
}
