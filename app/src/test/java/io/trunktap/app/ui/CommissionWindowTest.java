package io.trunktap.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.sim.SimulatedDevice;
import io.trunktap.sim.SimulatedModel;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class CommissionWindowTest extends WindowTest {

  @Test
  void theEncoderPageChecksAsYouTypeAndAppliesInOneStep() {
    simulated(4).shaft().orElseThrow().setSpeed(0);
    openPage(4, "encoder");
    enter("#steps", "9000");
    see("#findings", "It allows 1 to 8192");
    clickAnyway("#apply");
    see("does not allow these values");

    enter("#steps", "2048");
    enter("#revolutions", "1000");
    see("#findings", "no power of two");
    snapshot("encoder-warning");
    click("#offer");
    see("#range", "2,097,152");
    choose("#direction", "Counter");
    click("#apply");
    click("#confirm");
    seeInDevice(4, "range", "2097152");
    seeInDevice(4, "direction", "ccw");

    enter("#preset-value", "5000");
    click("#preset-set");
    assertThat(text(".dialog-pane"))
        .contains("moves the machine's zero")
        .doesNotContain("shaft is moving");
    click("#confirm");
    see("#live-position", "5,000");
    see("#live-health", "below the low limit");

    click("#save");
    see("300 ms");
    click("#confirm");
    see("#node-banner", "saved its values");
    assertThat(simulated(4).eepromWrites()).isEqualTo(1);
  }

  @Test
  void theTypeLabelBringsTheManualsRangeAndZeroWarnsOfAMovingShaft() {
    openPage(7, "encoder");
    choose("#type-label .arrow-button", "4096x4096");
    enter("#steps", "2048");
    enter("#revolutions", "8192");
    see("#findings", "asks for a range of 8388608");
    snapshot("encoder-label");

    click("#preset-zero");
    see("The shaft is moving");
    click("#dismiss");
    assertThat(simulated(7).settingWrites()).isZero();

    openPage(5, "encoder");
    clickAnyway("#save");
    see("documents no save service");
  }

  @Test
  void theScanListRefusesExplainsAndRuns() throws IOException {
    click("#node-4");
    click("#scan-tab");
    click("#scan-add");
    click("#entry-apply");
    click("#scan-add");
    choose("#entry-node", "node 5");
    choose("#entry-mode", "cyclic");
    see("#entry-refusal", "does not support cyclic");
    choose("#entry-node", "node 8");
    enter("#entry-offset", "2");
    click("#entry-apply");
    see("#entry-refusal", "would overlap");
    snapshot("scan-refusal");
    enter("#entry-offset", "");
    enter("#entry-input", "8");
    click("#entry-apply");

    click("#scan-run");
    see("#scan-table", "Position value");
    see("#scan-table", "Size mismatch");
    see("#scan-footer", "Node 8 produces 4 bytes");
    see("#scan-footer", "not downloaded to a PLC");
    snapshot("scan-running");
    simulated(4).setPlugged(false);
    see("#scan-table", "No answer");
    simulated(4).setPlugged(true);
    see("#scan-table", "Running");

    picked = folder.resolve("map.csv");
    click("#scan-export");
    see("Wrote the input map");
    assertThat(Files.readAllLines(picked))
        .endsWith("4,Encoder CRN/D,polling,50,5,0,0,4", "8,AMT58,polling,50,8,0,6,13");
  }

  @Test
  void commissioningRefusesAnAddressInUseAndFindsTheNodeAgain() {
    click("#node-4");
    menu("tools", "commission");
    enter("#new-address", "5");
    click("#commission-apply");
    see("#commission-outcome", "Address 5 is in use");
    snapshot("commission-refusal");

    enter("#new-address", "20");
    click("#commission-apply");
    see("restarts at address 20");
    click("#confirm");
    see("#node-20", "TWK");
    see("#node-banner", "answers at address 20");
    assertThat(exists("#node-4")).isFalse();

    click("#node-8");
    menu("tools", "commission");
    see("#commission-outcome", "DIP switches");
  }

  @Test
  void aNodeWithADuplicateAddressIsRecovered() {
    SimulatedDevice second = simulation().add(SimulatedModel.TWK, 5);
    see("A second device started at address 5");
    menu("tools", "faulted");
    see("#faulted-list", "vendor 407");
    click("#faulted-flash");
    see("#faulted-outcome", "flashed");
    enter("#faulted-address", "4");
    click("#faulted-assign");
    see("#faulted-outcome", "in use");
    snapshot("faulted");
    enter("#faulted-address", "30");
    click("#faulted-assign");

    see("#node-30", "TWK");
    assertThat(second.address()).isEqualTo(30);
  }
}
