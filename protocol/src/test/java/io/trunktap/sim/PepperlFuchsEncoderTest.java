package io.trunktap.sim;

import org.junit.jupiter.api.Test;

/** The telegrams are those of the Pepperl+Fuchs manual: master 0x0A, encoder 3. */
class PepperlFuchsEncoderTest {
  private final Bench bench = new Bench();
  private final SimulatedDevice encoder = bench.simulation.add(SimulatedModel.PEPPERL_FUCHS, 3);

  @Test
  void keepsWhatSection72WritesWithoutASave() {
    bench
        .allocate()
        .send("41C#0A1066019200", "41B#0A90")
        .send("41C#0A106601930008", "41B#0A90")
        .set32("660194", 8_388_608, "90")
        .set32("660195", 77, "90")
        .send("41C#0A166601", "41B#0A9408FF")
        .powerCycle(encoder);
    encoder.shaft().orElseThrow().turnTo(-1);
    bench
        .send("41E#0A4B0301030A", "41B#0ACB00")
        .send("41C#0A100502090000", "41B#0A900000")
        .send("41D#", "3C3#4D080000");
  }

  @Test
  void onlyPollsAndListsItsAttributes() {
    bench
        .send("41E#0A4B0301510A", "41B#0A940202")
        .allocate()
        .send("41C#0A0E230103", "41B#0A9416FF")
        .send("41C#0A1003010105", "41B#0A940EFF")
        .send("41C#0A0E660102", "41B#8A00 8E 0102929394")
        .send("41C#8AC000", "41B#8A81 9596");
  }
}
