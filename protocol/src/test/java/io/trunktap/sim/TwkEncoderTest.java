package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The telegrams are those of the TWK manual's chapter 8: master 0, encoder 1. */
class TwkEncoderTest {
  private final Bench bench = new Bench();
  private final SimulatedDevice encoder = bench.simulation.add(SimulatedModel.TWK, 1);

  @BeforeEach
  void allocatePolling() {
    bench
        .send("40E#00 4B 03 01 03 00", "40B#00 CB 00")
        .send("40C#00 10 05 02 09 E803", "40B#00 90 E803");
  }

  private void set32(String attribute, String low, String high, String reply) {
    bench
        .send("40C#8000102301" + attribute + low, "40B#80C000")
        .send("40C#8081" + high, "40B#80C100", "40B#00" + reply);
  }

  @Test
  void answersTheManualsExamples() {
    bench.send("40C#00 0E 23 01 80", "40B#00 8E 04");
    encoder.shaft().orElseThrow().turnTo(0x123456 / 8192.0);
    bench
        .send("40D#", "3C1#56341200 00")
        .send("40C#00 0E 23 01 80", "40B#00 8E 00")
        .send("40C#00 10 23 01 0b 01", "40B#00 90")
        .send("40D#", "3C1#AACBED01 00")
        .send("40C#00 16 23 01", "40B#00 96")
        .send("40C#00 15 23 01", "40B#00 95");
  }

  @Test
  void hasNoPositionFor300MsAfterASave() {
    bench
        .send("40C#00162301", "40B#0096")
        .send("40C#000E230103", "40B#009410FF")
        .after(280)
        .send("40D#")
        .after(10)
        .send("40D#", "3C1#0000000000");
  }

  @Test
  void restoredDefaultsApplyOnlyAfterAPowerCycle() {
    bench
        .send("40C#001023010B01", "40B#0090")
        .send("40C#00162301", "40B#0096")
        .send("40C#00152301", "40B#0095")
        .send("40C#000E23010B", "40B#008E01")
        .powerCycle(encoder)
        .send("40E#004B03010100", "40B#00CB00")
        .send("40C#000E23010B", "40B#008E00");
  }

  @Test
  void scalesOnlyWhileScalingIsOnAndNeedsAWholeRevolution() {
    encoder.shaft().orElseThrow().turnTo(0.5);
    set32("72", "0010", "0000", "9409FF");
    set32("71", "0008", "0000", "90");
    set32("72", "0010", "0000", "90");
    set32("73", "0010", "0000", "9409FF");
    set32("73", "FF0F", "0000", "90");
    bench.send("40D#", "3C1#0010000000").send("40C#001023017001", "40B#0090");
    bench.send("40D#", "3C1#FF0F000000");
    set32("71", "0020", "0000", "90");
    set32("72", "0000", "0002", "90");
  }

  @Test
  void changesItsAddressAtOnceAndItsBitRateAtPowerUp() {
    bench
        .send("40C#001003010202", "40B#0090")
        .send("40C#001003010140", "40B#009409FF")
        .send("40C#001003010109", "40B#0090", "44F#00970101001000")
        .after(2010, "44F#00970101001000")
        .send("44E#004B03010100", "44B#00CB00");
    encoder.powerCycle();
    bench.after(3000).send("44E#004B03010100");
    assertThat(encoder.address()).isEqualTo(9);
  }

  @Test
  void showsAnAlarmInItsStatusByte() {
    encoder.raiseAlarm();
    bench.send("40D#", "3C1#0000000001").send("40C#000E230193", "40B#008E0100");
  }
}
