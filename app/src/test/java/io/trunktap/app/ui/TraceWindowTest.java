package io.trunktap.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.sim.SimulatedModel;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class TraceWindowTest extends WindowTest {

  @Test
  void theTraceNamesAWriteAndCanBeFilteredSavedAndOpened() {
    openPage(4, "parameters");
    edit("7", "2048");
    click("#download");
    seeInDevice(4, "7", "2048");
    click("#trace-page");
    enter("#trace-filter", "-> 4 Set");
    see("#trace-list", "62 -> 4 Set Work area low limit = 2048");
    enter("#trace-filter", "");
    enter("#trace-search", "Set Work area");
    push(KeyCode.ENTER);
    see("#trace-list", "Done: Set Work area low limit");
    snapshot("trace");
    click("#trace-copy");
    assertThat(onFx(() -> Clipboard.getSystemClipboard().getString()))
        .contains("Set Work area low limit = 2048")
        .doesNotContain("\n");

    picked = folder.resolve("bus.pcap");
    click("#trace-save");
    see("frames in");
    click("#trace-open");
    see("The trace shows");
    enter("#trace-filter", "-> 4 Set");
    see("#trace-list", "62 -> 4 Set Work area low limit = 2048");
  }

  @Test
  void listeningOnlyListsTheNodesHeardAndSendsNothing() {
    click("#trace-page");
    click("#listen-only");
    see("Listening only");
    see("#trace-summary", "6 (");

    assertThat(text("#standing")).isEqualTo("Offline");
    assertThat(text("#trace-summary")).doesNotContain("62 (");
    click("#connect");
    see("#listen-only", "Listen only");
    see("#trace-summary", "62 (");
  }

  @Test
  void diagnosticsShowReplyTimesAndBusOffAndATakenAddressOffersAFreeOne() {
    click("#diagnostics-page");
    see("#diagnostics", " ms");
    see("#bus-summary", "Bus load");
    snapshot("diagnostics");

    simulation().faults().busOff(true);
    see("#bus-banner", "bus-off");
    simulation().faults().clear();
    simulation().add(SimulatedModel.TWK, 62);
    click("#connect");
    see("#bus-banner", "Address 62 is taken");
    click("#connect");
    see("#standing", "Online as node 61");
    see("#node-62", "TWK");
  }
}
