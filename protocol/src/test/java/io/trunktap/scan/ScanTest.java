package io.trunktap.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.IoMode;
import io.trunktap.encoder.Recogniser;
import io.trunktap.encoder.Rig;
import io.trunktap.sim.SimulatedDevice;
import io.trunktap.sim.SimulatedModel;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanTest {
  private final Rig rig = new Rig();

  @AfterEach
  void close() {
    rig.close();
  }

  private static DeviceDescription description(String id) {
    return Recogniser.builtIn().encoders().stream()
        .filter(profile -> profile.familyId().equals(id))
        .findFirst()
        .orElseThrow()
        .description();
  }

  private static ScanList add(ScanList list, int node, String id, IoMode mode) {
    return list.with(
        list.placed(ScanEntry.suggested(node, description(id), mode)), description(id));
  }

  private static ScanList twkAndDatalogic() {
    return add(add(ScanList.EMPTY, 3, "twk-crn-d", IoMode.POLL), 4, "datalogic-amt58", IoMode.POLL);
  }

  private Scan run(ScanList list) {
    Scan scan =
        Scan.start(
            rig.network(), list, node -> description(node == 3 ? "twk-crn-d" : "datalogic-amt58"));
    rig.pass(6);
    return scan;
  }

  @ParameterizedTest
  @CsvSource({"BYTE, 5, 9", "WORD, 6, 10", "DOUBLE_WORD, 8, 12"})
  void mapsAutomaticallyOnEachBoundary(Alignment alignment, int second, int size) {
    ScanList list = twkAndDatalogic().automapped(alignment);

    assertThat(list.entries()).map(ScanEntry::offset).containsExactly(0, second);
    assertThat(list.tableSize()).isEqualTo(size);
  }

  @Test
  void aNewEntryFillsTheFirstGapThatItFits() {
    ScanList list =
        add(twkAndDatalogic().without(entry -> entry.node() == 3), 5, "pepperl-fuchs", IoMode.POLL);

    assertThat(add(list, 6, "twk-crn-d", IoMode.POLL).entries())
        .map(ScanEntry::offset)
        .containsExactly(6, 0, 10);
  }

  @Test
  void refusesWhatCannotRun() {
    ScanList list = twkAndDatalogic();
    DeviceDescription twk = description("twk-crn-d");
    ScanEntry other = ScanEntry.suggested(7, twk);

    assertThatThrownBy(() -> list.with(other.at(8), twk))
        .hasMessageContaining(
            "Bytes 8 to 12 of node 7 (polling) would overlap bytes 6 to 9 of node 4");
    assertThatThrownBy(() -> list.with(other.at(11), twk))
        .hasMessageContaining("not on a word boundary");
    assertThatThrownBy(() -> add(list, 3, "twk-crn-d", IoMode.POLL))
        .hasMessageContaining("already");
    assertThatThrownBy(
            () -> add(add(list, 3, "twk-crn-d", IoMode.CYCLIC), 3, "twk-crn-d", IoMode.COS))
        .hasMessageContaining("share one connection");
    assertThatThrownBy(() -> add(list, 5, "pepperl-fuchs", IoMode.STROBE))
        .hasMessageContaining("does not support bit-strobe");
  }

  @Test
  void runsSeveralModesOfOneNodeIntoTheTable() {
    SimulatedDevice twk = rig.add(SimulatedModel.TWK, 3);
    rig.add(SimulatedModel.DATALOGIC, 4);

    Scan scan =
        run(
            add(
                add(twkAndDatalogic(), 3, "twk-crn-d", IoMode.STROBE),
                3,
                "twk-crn-d",
                IoMode.CYCLIC));

    assertThat(scan.statuses())
        .hasSize(4)
        .allMatch(status -> status.state() == ScanStatus.State.RUNNING);
    // 1.25 revolutions are 0x2800 steps of 8192, and 0x14000 of 65536.
    assertThat(scan.inputTable())
        .isEqualTo(Bytes.parse("002800000000 00400100 002800000000 0028000000"));
    scan.close();
    rig.pass(3);
    assertThat(twk.openConnections()).isZero();
  }

  @Test
  void picksUpANodeThatComesLateAndOneThatReturns() {
    SimulatedDevice twk = rig.add(SimulatedModel.TWK, 3);
    Scan scan = run(twkAndDatalogic());
    assertThat(scan.statuses())
        .map(ScanStatus::state)
        .containsExactly(ScanStatus.State.RUNNING, ScanStatus.State.MISSING);

    twk.setPlugged(false);
    rig.add(SimulatedModel.DATALOGIC, 4);
    rig.pass(10);
    assertThat(scan.statuses())
        .map(ScanStatus::state)
        .containsExactly(ScanStatus.State.MISSING, ScanStatus.State.RUNNING);
    assertThat(scan.inputTable().slice(0, 5)).isEqualTo(Bytes.of(0, 0, 0, 0, 0));

    twk.setPlugged(true);
    rig.pass(10);
    assertThat(scan.statuses()).allMatch(status -> status.state() == ScanStatus.State.RUNNING);
  }

  @Test
  void explainsASizeMismatchAndAnOwnedNode() {
    rig.add(SimulatedModel.TWK, 3);
    rig.simulation.addScanner(0, 3);
    rig.add(SimulatedModel.DATALOGIC, 4);
    Rig.write(rig.encoder(4).device(), "16=1").orThrow();

    List<ScanStatus> statuses = run(twkAndDatalogic()).statuses();

    assertThat(statuses)
        .map(ScanStatus::state)
        .containsExactly(ScanStatus.State.REFUSED, ScanStatus.State.WRONG_SIZE);
    assertThat(statuses.get(0).detail()).contains("aster 0");
    assertThat(statuses.get(1).detail())
        .contains("produces 8 bytes by polling, but the scan list says 4", "Position and velocity");
  }

  @Test
  void noOldInputsStandAsRunningOnceTheAdapterIsGone() {
    rig.add(SimulatedModel.TWK, 3);
    rig.add(SimulatedModel.DATALOGIC, 4);
    Scan scan = run(twkAndDatalogic());

    rig.simulation.faults().unplugAdapter();
    rig.pass(1);

    assertThat(scan.statuses()).map(ScanStatus::state).containsOnly(ScanStatus.State.MISSING);
    assertThat(scan.inputTable().toArray()).containsOnly(0);
  }
}
