package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusTrouble;
import io.trunktap.can.CanBus;
import org.junit.jupiter.api.Test;

/** The telegrams are those of the ifm manual: master 0x0A, encoder 3. */
class IfmEncoderTest {
  private static final String CHECK = "41F#00 4201 01001000";

  private final Bench bench = new Bench();

  @Test
  void pollsAsSection81Shows() {
    SimulatedDevice encoder = bench.simulation.add(SimulatedModel.IFM, 3);
    encoder.shaft().orElseThrow().turnTo(1.5);
    bench
        .send("41E#0A4B0301030A", "41B#0ACB00")
        .send("41D#")
        .send("41C#0A100501090000", "41B#0A900000")
        .send("41C#0A100502090000", "41B#0A900000")
        .after(60_000)
        .send("41D#", "3C3#00300000")
        .send("41E#0A4C030103", "41B#0ACC")
        .send("41D#");
    assertThat(encoder.openConnections()).isZero();
    assertThat(encoder.settingWrites()).isZero();
  }

  @Test
  void sendsOnlyChangesAsSection82Shows() {
    Shaft shaft = bench.simulation.add(SimulatedModel.IFM, 3).shaft().orElseThrow();
    bench
        .send("41E#0A4B0301510A", "41B#0ACB00")
        .send("41C#0A100501090000", "41B#0A900000")
        .send("41C#0A100504090000", "41B#0A900000", "343#00000000")
        .after(20_000);
    shaft.turnTo(0.25);
    bench.after(100, "343#00080000").send("41E#0A4C030151", "41B#0ACC");
    shaft.turnTo(1);
    bench.after(100);
  }

  @Test
  void isSetUpAsSection10Shows() {
    SimulatedDevice encoder = bench.simulation.add(SimulatedModel.IFM_SECOND_SET, 3);
    bench
        .allocate()
        .send("41C#0A1023010B01", "41B#0A90")
        .send("41C#0A1023012C0008", "41B#0A90")
        .set32("23012D", 8_388_608, "90")
        .set32("23012E", 1000, "90")
        .get32("230103", 1000)
        .send("41C#0A0E230170", "41B#0A9414FF")
        .send("41C#0A1023016F05", "41B#0A940EFF");
    encoder.shaft().orElseThrow().turnTo(-1);
    bench.get32("230103", 8_388_608 + 1000 - 2048).send("41C#0A1023010B00", "41B#0A90");
    bench.get32("230103", 1000 + 2048);
  }

  @Test
  void savesInSilenceAndChecksItsAddressTwoSecondsLater() {
    SimulatedDevice encoder = bench.simulation.add(SimulatedModel.IFM, 3);
    bench
        .allocate()
        .send("41C#0A102301710008", "41B#0A90")
        .send("41C#0A162301", "41B#0A9408FF")
        .send("41C#0A322301")
        .after(1990)
        .after(20, CHECK)
        .send("41E#0A4B0301010A")
        .after(2000, CHECK)
        .send("41C#0A0E230171")
        .allocate()
        .send("41C#0A102301710004", "41B#0A90")
        .powerCycle(encoder)
        .allocate()
        .send("41C#0A0E230171", "41B#0A8E0008");
    assertThat(encoder.eepromWrites()).isOne();
  }

  @Test
  void refusesAWrongSizeValueClassOrOrder() {
    SimulatedDevice encoder = bench.simulation.add(SimulatedModel.IFM, 3);
    bench
        .allocate()
        .set32("230171", 2048, "9415FF")
        .send("41C#0A102301720008", "41B#0A9413FF")
        .send("41C#0A102301710120", "41B#0A9409FF")
        .send("41C#0A102301710000", "41B#0A9409FF")
        .send("41C#0A0E660196", "41B#0A9416FF")
        .set32("230103", 1, "940EFF")
        .set32("230173", 33_554_433, "9409FF")
        .set32("230172", 3600 * 4096, "9409FF");
    assertThat(encoder.settingWrites()).isZero();
    bench.send("41C#0A10230171100E", "41B#0A90").set32("230172", 3600 * 4096, "90");
  }

  @Test
  void takesANewAddressWhenSavedAndANewBitRateAtPowerUp() {
    SimulatedDevice encoder = bench.simulation.add(SimulatedModel.IFM, 3);
    bench
        .allocate()
        .send("41C#0A1023016E01", "41B#0A90")
        .send("41C#0A1023016F05", "41B#0A90")
        .send("41C#0A322301")
        .after(4100, "42F#00420101001000", "42F#00420101001000")
        .send("42E#0A4B0301010A", "42B#0ACB00");
    encoder.powerCycle();
    bench.after(3000).send("42E#0A4B0301010A");
    assertThat(bench.troubles).contains(BusTrouble.NO_ACKNOWLEDGE);
    CanBus faster = bench.simulation.connect(BitRate.K250);
    faster.start(bench);
    bench.after(2100, "42F#00420101001000", "42F#00420101001000");
  }
}
