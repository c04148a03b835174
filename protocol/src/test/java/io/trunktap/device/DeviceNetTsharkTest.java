package io.trunktap.device;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.encoder.Rig;
import io.trunktap.sim.SimulatedModel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wireshark's dissector must see in our frames what we meant by them. */
@org.junit.jupiter.api.Tag("outside")
class DeviceNetTsharkTest {

  @Test
  void namesOurIdentifiersAndUcmmMessages(@TempDir Path folder) throws Exception {
    List<String> log = new ArrayList<>();
    try (Rig rig = new Rig()) {
      rig.add(SimulatedModel.TWK, 4);
      rig.add(SimulatedModel.CIP_PROFILE_ENCODER, 30);
      Device twk = rig.encoder(4).device();
      rig.network().node(30);
      for (WatchMode mode : List.of(WatchMode.POLL, WatchMode.STROBE, WatchMode.COS)) {
        twk.watch(new FeedOptions(mode, Duration.ofMillis(500), Duration.ZERO, true), sample -> {});
      }
      FaultedAddresses.of(rig.network()).orElseThrow().list();
      rig.frames.stream().distinct().forEach(frame -> log.add("(1.000000) can0 " + frame));
    }
    Process tshark =
        new ProcessBuilder(
                "tshark",
                "-r",
                Files.write(folder.resolve("master.log"), log).toString(),
                "-d",
                "can.subdissector,devicenet",
                "-P",
                "-V")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<String> packets =
        List.of(
            new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .split("\n\n(?= *[0-9]+ )"));
    assertThat(tshark.waitFor()).isZero();
    assertThat(packets).hasSameSizeAs(log);
    Function<String, String> packet =
        frame ->
            packets.get(
                IntStream.range(0, log.size())
                    .filter(i -> log.get(i).contains(" " + frame))
                    .findFirst()
                    .orElseThrow());

    assertThat(packet.apply("457#")).contains("Duplicate MAC ID Check", "MAC ID: 10", "Vendor ID");
    assertThat(packet.apply("426#"))
        .contains("Group 2 Only Unconnected Explicit Request", "MAC ID: 4");
    assertThat(packet.apply("424#")).contains("Master's Explicit Request", "MAC ID: 4");
    assertThat(packet.apply("425#")).contains("Master's I/O Poll Command", "MAC ID: 4");
    assertThat(packet.apply("450#")).contains("Bit-Strobe Command", "MAC ID: 10");
    assertThat(packet.apply("422#")).contains("Acknowledge", "MAC ID: 4");
    assertThat(packet.apply("78A#1E4B"))
        .contains(
            "Group 3 message ID: 6",
            "Source MAC ID: 10",
            "Destination MAC ID: 30",
            "Open Explicit Message Connection Request",
            "Message Group 3");
    assertThat(packet.apply("78A#1E4C"))
        .contains("Close Connection Request", "Destination MAC ID: 30");
    assertThat(packet.apply("7EF#")).contains("Offline Ownership Request");
    assertThat(packet.apply("7ED#")).contains("Communication Faulted Request");
  }
}
