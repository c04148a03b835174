package io.trunktap.app.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.trunktap.can.BitRate;
import io.trunktap.canopen.wire.MappedObject;
import io.trunktap.device.Device;
import io.trunktap.device.Network;
import io.trunktap.device.NetworkOptions;
import io.trunktap.device.PdoMapper;
import io.trunktap.eds.catalog.EdsFile;
import io.trunktap.eds.catalog.EdsFiles;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Value;
import io.trunktap.encoder.Recogniser;
import io.trunktap.sim.Simulation;
import io.trunktap.time.VirtualScheduler;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DcfTest {
  private final VirtualScheduler time = new VirtualScheduler();
  private final Simulation simulation = Simulation.demo(Protocol.CANOPEN, time, BitRate.K125);
  private final Network network =
      Network.open(simulation.connect(), NetworkOptions.of(Protocol.CANOPEN).withScheduler(time));
  private final Device device = Recogniser.builtIn().recognise(network.node(15));

  private static EdsFile file(String text) {
    return EdsFiles.read("node.dcf", text.getBytes(StandardCharsets.UTF_8));
  }

  private Map<String, Value> settings() {
    return device.read(device.profile().settings()).values();
  }

  @Test
  void aNodeSurvivesExportAndImport() {
    device
        .write(
            device.plan(
                device.parse(
                    List.of(
                        Map.entry("resolution", "1024"),
                        Map.entry("range", "4194304"),
                        Map.entry("direction", "ccw"),
                        Map.entry("preset", "77")))))
        .orThrow();
    PdoMapper.of(device)
        .orElseThrow()
        .map(2, List.of(MappedObject.of(0x6030_0110), MappedObject.of(0x6004_0020)));
    Map<String, Value> before = settings();
    EdsFile exported =
        file(
            Dcf.write(
                device.profile(),
                device.node().info(),
                BitRate.K125,
                device.read(device.readable()).values()));
    simulation.device(15).orElseThrow().powerCycle();
    time.sleep(Duration.ofSeconds(1));
    assertThat(settings()).isNotEqualTo(before);

    Dcf.Import found = Dcf.read(exported, device.profile(), device.node().info());
    device.write(device.plan(found.changes()).withoutUnchanged()).orThrow();

    assertThat(exported.warnings()).isEmpty();
    assertThat(exported.values()).doesNotContainKey("6003");
    assertThat(found.warnings()).isEmpty();
    assertThat(settings()).isEqualTo(before);
  }

  @Test
  void aForeignFileNeverGivesThePresetAndItsIdentifiersFollowTheNode() {
    EdsFile foreign =
        file(
            """
            [DeviceInfo]
            VendorNumber=5
            [DeviceComissioning]
            NodeID=3
            [1800]
            ObjectType=9
            [1800sub1]
            DataType=7
            AccessType=rw
            ParameterValue=$NODEID+0x180
            [1801]
            ObjectType=9
            [1801sub1]
            DataType=7
            AccessType=rw
            ParameterValue=0x2A0
            [6003]
            DataType=7
            AccessType=rw
            ParameterValue=500
            """);

    Dcf.Import found = Dcf.read(foreign, device.profile(), device.node().info());

    assertThat(found.changes())
        .map(change -> change.value().asLong())
        .containsExactly(0x18FL, 0x2A0L);
    assertThat(String.join(" ", found.warnings())).contains("vendor 5", "for node 3", "6003");
  }

  @Test
  void aFileWithoutValuesIsRefused() {
    EdsFile eds = file("[DeviceInfo]\nVendorNumber=5\n[1017]\nDataType=6\nAccessType=rw\n");

    assertThatExceptionOfType(InvalidValueException.class)
        .isThrownBy(() -> Dcf.read(eds, device.profile(), device.node().info()))
        .withMessageContaining("no DCF");
  }
}
