package io.trunktap.bench;

import io.trunktap.app.project.Backup;
import io.trunktap.app.project.LiveDevices;
import io.trunktap.app.project.Project;
import io.trunktap.app.session.BusSettings;
import io.trunktap.can.BitRate;
import io.trunktap.device.Network;
import io.trunktap.device.Node;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Protocol;
import io.trunktap.encoder.Recogniser;
import java.util.List;

/** Recognising and uploading 63 encoders that have been browsed. */
final class BackupBenchmark implements Benchmarks.Benchmark {

  @Override
  public List<Benchmarks.Figure> run() throws Exception {
    WireMeter.Timing timing =
        Benchmarks.median(3, BackupBenchmark::backUp, WireMeter.Timing::ratio);
    return List.of(
        new Benchmarks.Figure(
            "Back up 63 encoders at 125 kbit/s, once browsed",
            "%.2f s: %.2f x".formatted(timing.seconds(), timing.ratio()),
            "%.2f s on the wire".formatted(timing.wire()),
            "1.2 x",
            timing.ratio() <= 1.2));
  }

  private static WireMeter.Timing backUp() {
    try (FullNetwork full = new FullNetwork(BitRate.K125);
        Network network = full.goOnline()) {
      Project empty = Project.empty(BusSettings.demo(Protocol.DEVICENET));
      LiveDevices live = new LiveDevices(Recogniser.builtIn(), empty);
      List<Node> nodes = network.browse();
      return full.meter.time(
          () ->
              Benchmarks.require(
                  Backup.of(nodes.stream().map(live::recognise).toList(), empty).nodes().stream()
                          .filter(
                              node ->
                                  node.values()
                                          .keySet()
                                          .containsAll(
                                              node.profile().settings().stream()
                                                  .map(Parameter::id)
                                                  .toList())
                                      && node.isDescribed())
                          .count()
                      == FullNetwork.NODES,
                  "63 backups"));
    }
  }
}
