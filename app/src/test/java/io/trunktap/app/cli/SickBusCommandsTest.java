package io.trunktap.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trunktap.can.BusException;
import io.trunktap.can.CanBus;
import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.Protocol;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each reason for silence, as the user of a command meets it. */
class SickBusCommandsTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(folder.resolve("home"), Protocol.DEVICENET);
  }

  private String failure(String line, Object... more) {
    Shell.Result result = shell.run(line, more);
    assertThat(result.status()).as(result.err()).isEqualTo(4);
    return result.err();
  }

  @ParameterizedTest
  @ValueSource(strings = {"diagnose", "trace", "diagnose --find-bitrate"})
  void aMissingAdapterIsNamed(String command) {
    assertThat(failure(command + " --bitrate 250 --bus", "slcan:" + folder.resolve("ttyNone")))
        .contains("no serial port", "plugged in");
  }

  @Test
  void theAddressOfferedForATakenOneWorksAmongSilentDevices() {
    assertThat(failure("diagnose --mac 4")).contains("Address 4 is taken", "--mac 62");
    shell.run("diagnose --mac 62").ok();
  }

  @Test
  void anAbsentNodeIsToldFromAnEmptyBus() {
    assertThat(failure("read 40"))
        .contains("Node 40 does not answer", "power")
        .doesNotContain("acknowledges");
  }

  @Test
  void aNodeOwnedWithoutAProxyIsExplained() {
    shell.time.sleep(Duration.ofSeconds(3));
    CanBus master = shell.simulation.connect();
    master.start(
        new CanBus.Listener() {
          @Override
          public void onFrame(CanFrame frame) {}

          @Override
          public void onFailure(BusException failure) {}
        });
    master.offer(CanFrame.parse("426#014B03010101"));
    shell.time.sleep(Duration.ofMillis(10));
    master.offer(CanFrame.parse("424#01100501090000"));

    assertThat(shell.run("diagnose").ok().out().lines())
        .anyMatch(line -> line.startsWith("4 ") && line.contains("does not answer for it"));
    assertThat(shell.run("read 4").err()).contains("is owned by", "stop that master");
  }

  @Test
  void diagnoseSeesARestartWhileItWatchesAndPutsStatusBitsInWords() {
    shell.time.schedule(Duration.ofSeconds(20), () -> shell.device(4).powerCycle());

    JsonNode report = shell.run("diagnose --json --seconds 30").ok().json();

    assertThat(report.get("nodes"))
        .filteredOn(node -> node.get("restarts").asInt() > 0)
        .extracting(node -> node.get("address").asInt())
        .containsExactly(4);
    assertThat(report.at("/troubles/errorFrames").asInt(-1)).isZero();
    assertThat(shell.run("diagnose").ok().out()).contains("owned, no fault");
  }

  @Test
  void busOffEndsTheWatchAtOnce() {
    shell.time.schedule(Duration.ofSeconds(5), () -> shell.simulation.faults().busOff(true));
    long start = shell.time.nanoTime();

    assertThat(failure("diagnose --seconds 600")).contains("bus-off", "terminators");
    assertThat(Duration.ofNanos(shell.time.nanoTime() - start)).isLessThan(Duration.ofSeconds(30));
  }

  @Test
  void aTraceReportsWhatTheControllerSaw() {
    shell.time.schedule(Duration.ofSeconds(4), () -> shell.simulation.faults().busOff(true));
    shell.time.schedule(Duration.ofSeconds(5), () -> shell.simulation.faults().unplugAdapter());

    assertThat(failure("trace")).contains("went bus-off");
  }
}
