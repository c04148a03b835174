package io.trunktap.bench;

import io.trunktap.can.BitRate;
import io.trunktap.device.Network;
import io.trunktap.device.NetworkOptions;
import io.trunktap.device.NodeInfo;
import io.trunktap.eds.model.DataType;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.ObjectIndex;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Revision;
import io.trunktap.eds.model.Value;
import io.trunktap.sim.SimulatedModel;
import io.trunktap.sim.Simulation;
import io.trunktap.time.SystemScheduler;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A browse and a long upload on CANopen, in real time with the devices on a loop of their own. */
final class CanOpenBenchmark implements Benchmarks.Benchmark {
  private static final int NODES = 10;
  private static final int OBJECTS = 500;

  @Override
  public List<Benchmarks.Figure> run() throws Exception {
    WireMeter.Timing browse =
        Benchmarks.median(5, CanOpenBenchmark::browse, WireMeter.Timing::seconds);
    WireMeter.Timing upload =
        Benchmarks.median(5, CanOpenBenchmark::upload, WireMeter.Timing::ratio);
    return List.of(
        new Benchmarks.Figure(
            "Browse 127 CANopen addresses with ten nodes at 125 kbit/s",
            "%.2f s".formatted(browse.seconds()),
            "%.2f s on the wire".formatted(browse.wire()),
            "1 s",
            browse.seconds() <= 1),
        new Benchmarks.Figure(
            "Upload 500 CANopen objects at 125 kbit/s",
            "%.2f s: %.2f x".formatted(upload.seconds(), upload.ratio()),
            "%.2f s on the wire".formatted(upload.wire()),
            "1.2 x",
            upload.ratio() <= 1.2));
  }

  private static WireMeter.Timing browse() {
    return on(
        simulation ->
            IntStream.rangeClosed(1, NODES)
                .forEach(i -> simulation.add(SimulatedModel.IFM_CANOPEN, 12 * i)),
        network ->
            Benchmarks.require(
                network.browse().stream().filter(node -> node.info().name().isPresent()).count()
                    == NODES,
                "ten named nodes"));
  }

  private static WireMeter.Timing upload() {
    List<Parameter> objects =
        IntStream.range(0, OBJECTS)
            .mapToObj(
                i ->
                    Parameter.builder("o" + i, "Object " + i, DataType.UDINT)
                        .address(new ObjectIndex(0x2000 + i, 0))
                        .defaultValue(Value.of(i))
                        .build())
            .toList();
    DeviceDescription description =
        DeviceDescription.builder(Protocol.CANOPEN, new Product(1, 0, 1, new Revision(1, 0)))
            .productName("Large")
            .parameters(objects)
            .build();
    return on(
        simulation -> simulation.add(description, 1),
        network ->
            Benchmarks.require(
                network.node(NodeInfo.silent(1)).upload(objects).values().size() == OBJECTS,
                "500 values"));
  }

  private static WireMeter.Timing on(Consumer<Simulation> populate, Consumer<Network> job) {
    try (SystemScheduler loop = new SystemScheduler("devices");
        Simulation simulation = Simulation.empty(loop, BitRate.K125)) {
      WireMeter meter = new WireMeter(simulation, BitRate.K125);
      populate.accept(simulation);
      try (Network network =
          Network.open(simulation.connect(), NetworkOptions.of(Protocol.CANOPEN))) {
        loop.sleep(Duration.ofMillis(100));
        return meter.time(() -> job.accept(network));
      }
    }
  }
}
