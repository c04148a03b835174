package io.trunktap.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.eds.model.Access;
import io.trunktap.eds.model.Assembly;
import io.trunktap.eds.model.CipPath;
import io.trunktap.eds.model.DataType;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.IoInfo;
import io.trunktap.eds.model.IoMode;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Revision;
import io.trunktap.eds.model.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Master 0x3E opens a connection on message id 0 to node 2. */
class GenericSlaveTest {
  private static final CipPath INPUT = new CipPath(4, 1, 3);

  private final Bench bench = new Bench();

  private static Parameter.Builder parameter(int id, CipPath path) {
    return Parameter.builder(Integer.toString(id), "Gain", DataType.USINT)
        .address(path)
        .min(Value.of(1))
        .max(Value.of(9));
  }

  private static DeviceDescription.Builder valve(Parameter.Builder... parameters) {
    return DeviceDescription.builder(
            Protocol.DEVICENET, new Product(404, 29, 1, new Revision(2, 1)))
        .parameters(Stream.of(parameters).map(Parameter.Builder::build).toList());
  }

  private SimulatedDevice open(DeviceDescription.Builder description) {
    SimulatedDevice device = bench.simulation.add(description.build(), 2);
    bench.send("7BE#024B0030", "742#3ECB00000A00");
    return device;
  }

  @Test
  void servesSharedPathsAndThoseInStandardClassesWithinTheirLimits() {
    open(
        valve(
            parameter(1, new CipPath(1, 1, 1)),
            parameter(2, new CipPath(5, 0, 0x64)).access(Access.READ_ONLY),
            parameter(3, new CipPath(5, 0, 0x64))));
    bench
        .send("416#3E4B0301013E")
        .send("63E#020E010101", "602#3E8E9401")
        .send("63E#020E050064", "602#3E8E01")
        .send("63E#02100500640A", "602#3E9409FF")
        .send("63E#02100F030109", "602#3E90")
        .send("63E#020E050064", "602#3E8E09");
  }

  @ParameterizedTest
  @CsvSource({"false,false,05", "true,false,01", "true,true,05"})
  void keepsAWriteByItselfOrAfterASave(boolean needsSave, boolean saved, String kept) {
    SimulatedDevice device =
        open(valve(parameter(1, new CipPath(0x30, 1, 6))).savesByParameterClass(needsSave));
    bench.send("63E#021030010605", "602#3E90");
    if (saved) {
      bench.send("63E#02160F00", "602#3E96");
    }
    bench.powerCycle(device).send("7BE#024B0030", "742#3ECB00000A00");
    bench.send("63E#020E300106", "602#3E8E" + kept);
  }

  @ParameterizedTest
  @CsvSource({"48,256,01,0E30000106", "256,256,02,0E0001000106", "256,1,03,0E00010106"})
  void picksABodyFormatThatReachesItsParameters(
      int classId, int instance, String code, String get) {
    bench.simulation.add(valve(parameter(1, new CipPath(classId, instance, 6))).build(), 2);
    bench.send("7BE#024B0030", "742#3ECB" + code + "000A00").send("63E#02" + get, "602#3E8E01");
  }

  @Test
  void textOutsideLatin1BecomesQuestionMarks() {
    Parameter.Builder label =
        Parameter.builder("1", "O\u2019k", DataType.SHORT_STRING)
            .address(new CipPath(0x30, 1, 6))
            .defaultValue(new Value.Text("5 \u03A9"));
    open(valve(label));
    bench.send("63E#020E0F0107", "602#3E8E034F3F6B").send("63E#020E300106", "602#3E8E0335203F");
  }

  @Test
  void takesCipPathsForAWideAttribute() {
    bench.simulation.add(valve(parameter(1, new CipPath(0x30, 1, 0x100))).build(), 2);
    bench
        .send("7BE#024B0030", "742#3ECB04000A00")
        .send("63E#82000E0420302401", "602#BEC000")
        .send("63E#828131000001", "602#BEC100", "602#3E8E01");
  }

  @Test
  void fragmentsLongIoAndTellsIdleFromDriven() {
    Set<IoMode> poll = Set.of(IoMode.POLL);
    Assembly.Member padding = new Assembly.Member(64, Optional.empty());
    Assembly.Member gain = new Assembly.Member(8, Optional.of("1"));
    SimulatedDevice device =
        open(
            valve(parameter(1, new CipPath(0x30, 1, 6)))
                .assemblies(
                    List.of(new Assembly(1, "", Optional.of(INPUT), 9, List.of(padding, gain))))
                .io(
                    new IoInfo(
                        poll,
                        List.of(new IoInfo.Connection(IoMode.POLL, poll, 1, 1)),
                        List.of(new IoInfo.Data(1, 9, 0, poll, "", Optional.of(INPUT), "")),
                        List.of(new IoInfo.Data(1, 10, 0, poll, "", Optional.empty(), "")))));
    String[] input = {"3C2#0000000000000000", "3C2#810001"};
    bench
        .send("63E#024B0301023E", "602#3ECB00")
        .send("63E#020E050208", "602#3E8E0A00")
        .send("63E#0210050209E803", "602#3E90E803")
        .send("415#", input);
    assertThat(device.idlePolls()).isOne();
    assertThat(device.outputWrites()).isZero();
    bench.send("415#0001020304050607").send("415#8108090A", input);
    assertThat(device.outputWrites()).isOne();
  }

  @Test
  void theProfileEncoderDescribesItselfInParameterObjects() {
    bench.simulation.add(SimulatedModel.CIP_PROFILE_ENCODER, 2);
    bench
        .send("7BE#024B0030", "742#3ECB03000A00")
        .send("63E#020E01000102", "602#3E8E2200")
        .send("63E#020E0F000002", "602#3E8E0C00")
        .send("63E#020E0F000008", "602#3E8E0700")
        .send("63E#020E0F000403", "602#3E8E202324013010")
        .send("63E#020E0F000405", "602#3E8EC8")
        .send("63E#020E0F00040B", "602#3E8E00200000")
        .send("63E#020E0F000204", "602#3E8E0200")
        .send("63E#024B0F000201", "602#3ECB03636377")
        .send("63E#02100F00020101", "602#3E90")
        .send("63E#020E2300010C", "602#3E8E01");
  }
}
