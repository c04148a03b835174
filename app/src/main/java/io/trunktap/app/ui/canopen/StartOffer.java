package io.trunktap.app.ui.canopen;

import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.device.Device;
import io.trunktap.device.FeedOptions;
import io.trunktap.device.FeedRemedy;
import java.util.ArrayList;
import java.util.List;

/** Offers to give a node what it lacks for a monitor: a running timer, or an NMT start. */
public final class StartOffer {
  private StartOffer() {}

  /**
   * Reports why a monitor did not start and, where it would help, asks; then runs {@code again}.
   */
  public static void after(
      Workbench bench, NodeModel node, FeedOptions options, Notice failure, Runnable again) {
    bench.report(node, failure);
    Device device = node.device().orElse(null);
    if (device == null || failure.tone() != Tone.BAD) {
      return;
    }
    bench
        .jobs()
        .quietly(
            () -> FeedRemedy.of(device, options),
            remedy -> remedy.ifPresent(found -> ask(bench, node, found, again)),
            bench.messages()::add);
  }

  private static void ask(Workbench bench, NodeModel node, FeedRemedy remedy, Runnable again) {
    List<Notice> details = new ArrayList<>();
    details.add(
        new Notice(
            Tone.NEUTRAL,
            "As it is now, the node sends no PDO."
                + (node.encoder().isPresent() ? " Explicit reads work without any change." : "")));
    remedy.effects().forEach(effect -> details.add(new Notice(Tone.WARNING, effect)));
    bench
        .dialogs()
        .confirm(
            (remedy.starts() ? "Start " : "Set the PDO timer of ") + node + "?",
            details,
            remedy.starts() ? "Start node" : "Set timer",
            () ->
                bench.run(
                    node,
                    Workbench.DOWNLOADING + "node " + node.address(),
                    (device, job) -> {
                      remedy.apply();
                      return true;
                    },
                    done -> {
                      again.run();
                      node.readAgain();
                    }));
  }
}
