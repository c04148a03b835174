package io.trunktap.app.ui.trace;

import io.trunktap.app.ui.parts.Ticker;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.eds.model.Protocol;
import io.trunktap.trace.NodeMeter;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Meters each node's replies while online, and marks a node that has stopped giving any. */
final class NodeHealth {
  private final Map<Integer, NodeMeter.Figures> seen = new HashMap<>();
  private NodeMeter meter = new NodeMeter(Protocol.DEVICENET, () -> 0);

  NodeHealth(Workbench bench) {
    Ticker ticker =
        new Ticker(Duration.ofSeconds(1), () -> bench.nodes().all().forEach(this::judge));
    bench
        .bus()
        .connectionProperty()
        .addListener(
            (source, before, now) -> {
              if (now != null) {
                seen.clear();
                meter =
                    new NodeMeter(now.network().protocol(), now.network().scheduler()::nanoTime);
                now.network().link().tap(meter);
              }
              ticker.run(now != null);
            });
  }

  /** The figures of the present connection, or else of the last one. */
  NodeMeter.Figures of(NodeModel node) {
    return meter.of(node.address());
  }

  private void judge(NodeModel node) {
    NodeMeter.Figures now = of(node);
    NodeMeter.Figures before = seen.getOrDefault(node.address(), NodeMeter.Figures.NONE);
    seen.put(node.address(), now);
    boolean replied = now.replies() > before.replies();
    if (replied || now.timeouts() > before.timeouts()) {
      node.setSilent(!replied);
    }
  }
}
