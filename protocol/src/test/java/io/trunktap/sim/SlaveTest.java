package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What all slaves share, tried on the TWK, which has every I/O mode. Master 0x0A, node 3. */
class SlaveTest {
  private final Bench bench = new Bench();
  private final SimulatedDevice slave = bench.simulation.add(SimulatedModel.TWK, 3);

  @Test
  void refusesAllocationsWithTheRealCodes() {
    bench
        .send("7BE#034B0030")
        .send("41E#0A4B0301000A", "41B#0A940902")
        .send("41E#0A4B0301020A", "41B#0A940902")
        .send("41E#0A4B0301310A", "41B#0A940902")
        .send("41E#0A4B0301090A", "41B#0A940202")
        .send("41E#0A4C030101", "41B#0A940B02")
        .send("41E#0A0E010101", "41B#0A940203")
        .allocate()
        .send("41E#0A4B0301010A", "41B#0A940B02")
        .send("41E#3E4B0301013E", "41B#3E940C01")
        .send("41C#4A0E030105", "41B#4A8E010A");
  }

  @Test
  void obeysAStrangersRelease() {
    bench.allocate().send("41E#3E4C030101", "41B#3ECC").send("41C#0A0E010101");
  }

  @Test
  void pollingDoesNotKeepTheExplicitConnectionAlive() {
    bench
        .allocate()
        .send("41C#0A4B0301020A", "41B#0ACB00")
        .send("41C#0A10050209E703", "41B#0A90E803");
    for (int i = 0; i < 4; i++) {
      assertThat(slave.openConnections()).isEqualTo(2);
      bench.after(3000).send("41D#", "3C3#0000000000");
    }
    bench.send("41C#0A0E010101").send("41E#3E4B0301013E", "41B#3E940C01");
    bench.after(4000).send("41E#3E4B0301013E", "41B#3ECB00");
  }

  @Test
  void aTimedOutPollConnectionIsSilentUntilAllocatedAgain() {
    bench
        .send("41E#0A4B0301030A", "41B#0ACB00")
        .send("41C#0A100502096400", "41B#0A906400")
        .after(400)
        .send("41D#")
        .send("41C#0A0E050201", "41B#0A8E04")
        .send("41C#0A100502096400", "41B#0A940CFF")
        .send("41C#0A4B0301020A", "41B#0ACB00");
  }

  @Test
  void sendsItsNameInFragmentsAndRepeatsOneOnce() {
    bench
        .allocate()
        .send("41C#0A0E010107", "41B#8A008E0D456E636F")
        .send("41C#8AC000", "41B#8A41646572204352")
        .send("41C#8AC000")
        .send("41C#8AC100", "41B#8A824E2F44")
        .after(5000, "41B#8A824E2F44");
  }

  @Test
  void acknowledgesARepeatedFragmentAndDropsAMessageWithAGap() {
    bench
        .allocate()
        .send("41C#8A00102301710008", "41B#8AC000")
        .send("41C#8A820000")
        .send("41C#8A810000")
        .set32("230171", 2048, "90")
        .send("41C#8A810000", "41B#8AC100");
    assertThat(slave.settingWrites()).isOne();
  }

  @Test
  void runsPollStrobeAndCyclicAtOnce() {
    bench
        .send("41E#0A4B0301670A", "41B#0ACB00")
        .send("41C#0A100502090000", "41B#0A900000")
        .send("41C#0A100503090000", "41B#0A900000")
        .send("41C#0A10050409C800", "41B#0A90C800", "343#0000000000")
        .send("450#0000000000000000", "383#0000000000")
        .send("458#0000000000000000")
        .send("41D#", "3C3#0000000000")
        .after(200, "343#0000000000");
  }

  @Test
  void repeatsUnacknowledgedDataOnceAndTimesOutWithoutAcks() {
    String data = "343#0000000000";
    bench
        .send("41E#0A4B0301110A", "41B#0ACB00")
        .send("41C#0A10050409F401", "41B#0A90F401", data)
        .send("41A#")
        .after(480)
        .after(100, data, data)
        .send("41C#0A102B010200", "41B#0A90")
        .after(5000, data, data, data)
        .send("41C#0A0E050401", "41B#0A8E04");
    assertThat(slave.settingWrites()).isZero();
  }

  @Test
  void theInhibitTimeHoldsChangesBackAndIsSetFirst() {
    slave.shaft().orElseThrow().setSpeed(60);
    bench.send("41E#0A4B0301510A", "41B#0ACB00").send("41C#0A100504116400", "41B#0A906400");
    bench.send("41C#0A100504093200", "41B#0A9409FF");
    assertThat(bench.ask("41C#0A10050409E803")).hasSize(2);
    assertThat(bench.during(1000)).hasSize(10).doesNotHaveDuplicates();
    bench.send("41C#0A100504110000", "41B#0A940CFF");
  }

  @Test
  void defendsItsAddressButFaultsWhenAskedWhileStarting() {
    bench.send("41F#00FFFF01020304", "41F#80970101001000");
    slave.powerCycle();
    bench.after(500, "41F#00970101001000").send("41F#00FFFF01020304").after(3000);
    bench.send("41E#0A4B0301010A");
    assertThat(slave.faulted()).isTrue();
  }

  @Test
  void aFaultedTwinIsFoundFlashedAndMoved() {
    SimulatedDevice twin = bench.simulation.add(SimulatedModel.TWK, 3);
    bench.simulation.add(SimulatedModel.IFM, 3);
    bench.during(100);
    assertThat(bench.simulation.device(3)).contains(slave);
    bench
        .send("7ED#444B03")
        .after(500)
        .send("7ED#3F4B03")
        .after(90)
        .after(500, "7EC#00970102001000")
        .send("7ED#3F4C970101001000")
        .send("7ED#3F4C970102001000", "7EC#3FCC");
    assertThat(twin.flashing()).isTrue();
    bench.send("7ED#094D970102001000", "44F#00970102001000").after(2010, "44F#00970102001000");
    bench.send("44E#0A4B0301010A", "44B#0ACB00");
    assertThat(twin.flashing()).isFalse();
  }

  @Test
  void losesItsPowerWithItsCable() {
    bench.simulation.add(SimulatedModel.IFM, 4);
    bench.allocate().send("41C#0A1023010B01", "41B#0A90");
    slave.setPlugged(false);
    bench.send("41C#0A0E23010B");
    slave.setPlugged(true);
    assertThat(bench.during(2010)).hasSize(2);
    bench.allocate().send("41C#0A0E23010B", "41B#0A8E00");
  }
}
