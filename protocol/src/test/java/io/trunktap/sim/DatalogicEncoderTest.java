package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The telegrams are those of the Datalogic manual's chapter 7: master 0, here encoder 1. */
class DatalogicEncoderTest {
  private final Bench bench = new Bench();
  private final SimulatedDevice encoder = bench.simulation.add(SimulatedModel.DATALOGIC, 1);
  private final Shaft shaft = encoder.shaft().orElseThrow();

  private void allocate(String choice) {
    bench.send("40E#00 4B 03 01" + choice + "00", "40B#00 CB 00");
  }

  @Test
  void isPresetAndSavedAsSection71Shows() {
    allocate("01");
    bench
        .send("40C#00 0E 23 01 03", "40B#00 8E 00000000")
        .send("40C#80 00 10 23 01 13 7856", "40B#80 C0 00")
        .send("40C#80 81 3412", "40B#80 C1 00", "40B#00 90 00")
        .send("40C#00 16 23 01", "40B#00 94 13 FF")
        .send("40C#00 16 23 01 01", "40B#00 96 00")
        .send("40E#00 4C 03 01 01", "40B#00 CC 00")
        .powerCycle(encoder);
    allocate("01");
    bench.send("40C#00 0E 23 01 03", "40B#00 8E 78563412");
  }

  @Test
  void sendsCyclicallyAsSection72Shows() {
    allocate("61");
    bench.send("40C#00 10 05 04 11 0A00", "40B#00 94 0E FF");
    bench.send("40C#00 10 05 04 09 6400", "40B#00 90 00", "341#00000000");
    assertThat(bench.during(15_000)).hasSize(150).containsOnly("341#00000000");
  }

  @Test
  void resetAndRestoreTouchOnlyRam() {
    allocate("01");
    bench
        .send("40C#001023010C01", "40B#009000")
        .send("40C#0016230101", "40B#009600")
        .send("40C#00052301", "40B#008500")
        .send("40C#000E23010C", "40B#008E00")
        .send("40C#00152301", "40B#009500")
        .send("40C#000E23010C", "40B#008E01");
    assertThat(encoder.eepromWrites()).isOne();
  }

  @Test
  void savesByItselfFiveSecondsAfterTheLastWrite() {
    allocate("01");
    bench.send("40C#001023016801", "40B#009000").after(3000);
    bench.send("40C#001023010C01", "40B#009000").after(4900);
    assertThat(encoder.eepromWrites()).isZero();
    bench.after(200);
    assertThat(encoder.eepromWrites()).isOne();
  }

  @Test
  void addsASignedVelocityWhenAsked() {
    allocate("03");
    shaft.setSpeed(-30);
    bench
        .send("40C#000E050207", "40B#008E0400")
        .send("40C#001023016601", "40B#009000")
        .send("40C#001023011901", "40B#009000")
        .send("40C#000E050207", "40B#008E0800")
        .send("40C#00100502096400", "40B#009000");
    assertThat(bench.ask("40D#")).singleElement().asString().matches("3C1#.{8}E2FFFFFF");
  }

  @Test
  void ignoresAChangeBelowItsDelta() {
    allocate("51");
    bench.send("40C#00100504090000", "40B#009000", "341#00000000");
    shaft.turnTo(4 / 65_536.0);
    bench.after(100);
    shaft.turnTo(5 / 65_536.0);
    bench.after(100, "341#05000000");
  }
}
