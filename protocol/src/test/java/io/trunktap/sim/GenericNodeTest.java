package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunktap.eds.model.DataType;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.ObjectIndex;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Revision;
import io.trunktap.eds.model.Value;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GenericNodeTest {
  private final Bench bench = new Bench();

  private static Parameter.Builder object(int index, int sub, DataType type, long value) {
    return Parameter.builder(index + "sub" + sub, "Object", type)
        .address(new ObjectIndex(index, sub))
        .defaultValue(type.isWhole() ? Value.of(value) : null);
  }

  private SimulatedDevice add(Parameter.Builder... parameters) {
    return bench.simulation.add(
        DeviceDescription.builder(Protocol.CANOPEN, new Product(0x1234, 0, 7, new Revision(2, 1)))
            .productName("Valve island")
            .parameters(Stream.of(parameters).map(Parameter.Builder::build).toList())
            .build(),
        2);
  }

  @Test
  void transfersLongValuesInSegments() {
    add(object(0x1008, 0, DataType.VISIBLE_STRING, 0), object(0x2000, 0, DataType.ULINT, 0));
    bench
        .send("602#4008100000000000", "582#410810000C000000")
        .send("602#6000000000000000", "582#0056616C76652069")
        .send("602#7000000000000000", "582#15736C616E640000")
        .send("602#2100200008000000", "582#6000200000000000")
        .send("602#0001020304050607", "582#2000000000000000")
        .send("602#1D08000000000000", "582#3000000000000000")
        .send("602#4000200000000000", "582#4100200008000000")
        .send("602#6000000000000000", "582#0001020304050607")
        .send("602#6000000000000000", "582#8000200000000305");
  }

  @Test
  void bootsAndNamesItselfWithoutAnyObjectInItsFile() {
    add().powerCycle();
    bench
        .after(50, "702#00")
        .send("602#4018100100000000", "582#4318100134120000")
        .send("602#4018100300000000", "582#4318100301000200")
        .send("602#2310100173617665", "582#8010100100000206");
  }

  @Test
  void carriesItsMappedObjectsInPdos() {
    SimulatedDevice device =
        add(
            object(0x1400, 1, DataType.UDINT, 0x202),
            object(0x1600, 0, DataType.USINT, 1),
            object(0x1600, 1, DataType.UDINT, 0x2001_0008),
            object(0x1800, 1, DataType.UDINT, 0x182),
            object(0x1A00, 0, DataType.USINT, 2),
            object(0x1A00, 1, DataType.UDINT, 0x2000_0001),
            object(0x1A00, 2, DataType.UDINT, 0x2001_0008),
            object(0x2000, 0, DataType.BOOL, 1),
            object(0x2001, 0, DataType.USINT, 0x80));
    bench.send("202#55").send("000#0102").after(500, "182#0101");
    assertThat(device.outputWrites()).isZero();
    bench.send("202#03").after(500, "182#0700");
    assertThat(device.outputWrites()).isOne();
    assertThat(device.shaft()).isEmpty();
  }

  @Test
  void anEncoderWhoseFileGivesOnlyZerosStillCounts() {
    SimulatedDevice encoder =
        add(
            object(0x1000, 0, DataType.UDINT, 0x2_0196),
            object(0x6000, 0, DataType.UINT, 0),
            object(0x6001, 0, DataType.UDINT, 0).min(Value.of(2)),
            object(0x6002, 0, DataType.UDINT, 0),
            object(0x6003, 0, DataType.UDINT, 0),
            object(0x6004, 0, DataType.UDINT, 0),
            object(0x6501, 0, DataType.UDINT, 0));
    encoder.shaft().orElseThrow().turnTo(1.5);
    bench
        .send("602#4001650000000000", "582#4301650000100000")
        .send("602#4004600000000000", "582#4304600000180000")
        .send("602#2301600001000000", "582#8001600032000906")
        .send("602#2B00600004000000", "582#6000600000000000")
        .send("602#2301600064000000", "582#6001600000000000")
        .send("602#4004600000000000", "582#4304600096000000")
        .send("602#2303600007000000", "582#6003600000000000")
        .send("602#4004600000000000", "582#4304600007000000");
  }

  @Test
  void refusesANodeIdOfZero() {
    assertThatThrownBy(() -> bench.simulation.add(SimulatedModel.IFM_CANOPEN, 0))
        .hasMessage("A CANopen node id is 1 to 127, not 0.");
  }
}
