package io.trunktap.app.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.can.BitRate;
import io.trunktap.canopen.wire.MappedObject;
import io.trunktap.device.Device;
import io.trunktap.device.Network;
import io.trunktap.device.NetworkOptions;
import io.trunktap.device.PdoMapper;
import io.trunktap.device.Profile;
import io.trunktap.device.TransmitPdo;
import io.trunktap.eds.catalog.EdsFiles;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Value;
import io.trunktap.sim.SimulatedDevice;
import io.trunktap.sim.Simulation;
import io.trunktap.time.VirtualScheduler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every vendor file as a simulated node: read, remapped, exported, and put back after a restart.
 */
@Tag("outside")
class DcfCorpusTest {
  private final VirtualScheduler time = new VirtualScheduler();
  private final Simulation simulation = Simulation.empty(time, BitRate.K500);

  static List<Path> files() throws IOException {
    try (Stream<Path> all =
        Files.list(
            Path.of(
                Objects.requireNonNull(System.getProperty("shared"), "Set -Dshared"),
                "corpus",
                "canopen"))) {
      return all.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aNodeSurvivesExportAndImport(Path file) {
    DeviceDescription description = EdsFiles.read(file).description();
    SimulatedDevice unit = simulation.add(description, 9);
    Network network =
        Network.open(simulation.connect(), NetworkOptions.of(Protocol.CANOPEN).withScheduler(time));
    time.sleep(Duration.ofMillis(100));
    Device device = new Device(network.node(9), Profile.of(description.forNode(9), "file"));
    remapFirstPdo(device);
    Map<String, Value> before = device.read(device.profile().settings()).values();
    String text =
        Dcf.write(
            device.profile(),
            device.node().info(),
            BitRate.K500,
            device.read(device.readable()).values());
    unit.powerCycle();
    time.sleep(Duration.ofSeconds(1));

    if (!before.isEmpty()) {
      Dcf.Import found =
          Dcf.read(
              EdsFiles.read("node.dcf", text.getBytes(StandardCharsets.UTF_8)),
              device.profile(),
              device.node().info());
      device.write(device.plan(found.changes()).withoutUnchanged()).orThrow();
    }

    assertThat(device.read(device.profile().settings()).values()).isEqualTo(before);
  }

  /** Wherever the file describes a PDO that is in use and can be mapped. */
  private static void remapFirstPdo(Device device) {
    PdoMapper mapper = PdoMapper.of(device).orElseThrow();
    List<Parameter> mappable = PdoMapper.mappable(device.profile().description());
    for (TransmitPdo pdo : mapper.read()) {
      List<String> writable = mapper.settings(pdo).stream().map(Parameter::id).toList();
      if (pdo.number() == 1
          && pdo.canId() != 0
          && !mappable.isEmpty()
          && writable.containsAll(List.of("1800sub1", "1A00sub0", "1A00sub1"))) {
        List<MappedObject> objects = List.of(PdoMapper.entry(mappable.get(mappable.size() - 1)));
        mapper.map(1, objects);
        assertThat(mapper.read().get(0).objects()).isEqualTo(objects);
      }
    }
  }
}
