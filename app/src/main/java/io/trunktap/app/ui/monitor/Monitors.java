package io.trunktap.app.ui.monitor;

import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.InvalidationListener;
import javafx.scene.layout.Region;

/** The monitors of all nodes. */
public final class Monitors {
  private final Workbench bench;
  private final Map<NodeModel, NodeMonitor> byNode = new LinkedHashMap<>();

  public Monitors(Workbench bench) {
    this.bench = bench;
    bench
        .nodes()
        .all()
        .addListener((InvalidationListener) source -> byNode.values().removeIf(this::stopIfGone));
    bench
        .bus()
        .connectionProperty()
        .addListener((source, before, now) -> byNode.values().forEach(NodeMonitor::stop));
  }

  private boolean stopIfGone(NodeMonitor monitor) {
    boolean gone = !bench.nodes().all().contains(monitor.node());
    if (gone) {
      monitor.stop();
    }
    return gone;
  }

  /** The page that shows a node's monitor. */
  public Region page(NodeModel node) {
    return new MonitorPage(
        bench, byNode.computeIfAbsent(node, key -> new NodeMonitor(bench, node)), this);
  }

  List<NodeMonitor> running() {
    return byNode.values().stream()
        .filter(monitor -> monitor.watch().get() != null)
        .sorted(Comparator.comparingInt(monitor -> monitor.node().address()))
        .toList();
  }
}
