package io.trunktap.app.ui.canopen;

import io.trunktap.app.project.Dcf;
import io.trunktap.app.session.UserFiles;
import io.trunktap.app.ui.parts.FilePicker;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.can.BitRate;
import io.trunktap.device.Change;
import io.trunktap.device.NodeInfo;
import io.trunktap.device.Profile;
import io.trunktap.eds.catalog.EdsFiles;
import io.trunktap.eds.model.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Imports a device configuration file into a node's edits, and exports one. */
public final class DcfFiles {
  private static final FilePicker.Kind DCF =
      new FilePicker.Kind("Device configuration files", List.of("*.dcf", "*.DCF"));

  private final Workbench bench;

  public DcfFiles(Workbench bench) {
    this.bench = bench;
  }

  /** Why a node has no DCF, or empty. */
  public static String obstacle(NodeModel node) {
    if (!PdoPage.appliesTo(node)) {
      return "Only CANopen devices have DCF files.";
    }
    return node.isDescribed() ? "" : "Register this node's EDS file first.";
  }

  /** The file's values become edits; nothing is sent until the user downloads them. */
  public void importInto(NodeModel node) {
    Profile profile = node.profile();
    NodeInfo info = node.info();
    for (Path file : bench.files().open("Import DCF", DCF, false)) {
      bench
          .jobs()
          .onFiles(
              () -> Dcf.read(EdsFiles.read(file), profile, info),
              found -> offer(node, file, found),
              failure -> bench.report(node, failure));
    }
  }

  private void offer(NodeModel node, Path file, Dcf.Import found) {
    List<Change> differing =
        found.changes().stream()
            .filter(
                change ->
                    node.parameters()
                        .of(change.parameter())
                        .filter(row -> !row.value().equals(Optional.of(change.value())))
                        .isPresent())
            .toList();
    List<Notice> details = new ArrayList<>();
    details.add(
        new Notice(
            Tone.NEUTRAL,
            "Of its "
                + found.changes().size()
                + " settings, "
                + differing.size()
                + (differing.size() == 1 ? " differs" : " differ")
                + ". They become edits on the Parameters page; nothing is sent until you download them."));
    found.warnings().forEach(warning -> details.add(new Notice(Tone.WARNING, warning)));
    bench
        .dialogs()
        .confirm(
            "Import " + file.getFileName() + " into " + node + "?",
            details,
            "Import",
            () -> take(node, differing));
  }

  private void take(NodeModel node, List<Change> changes) {
    if (node.matchingPlan().isPresent()) {
      bench.nodes().editProject(node, changes);
    } else {
      changes.forEach(
          change ->
              node.parameters().of(change.parameter()).ifPresent(row -> row.set(change.value())));
    }
    bench.report(
        node,
        new Notice(
            Tone.GOOD,
            changes.isEmpty()
                ? "Node " + node.address() + " has the file's values already."
                : "Imported "
                    + changes.size()
                    + (changes.size() == 1 ? " value" : " values")
                    + " for node "
                    + node.address()
                    + ". Download them from the Parameters page."));
  }

  /** Writes what the device holds now or, while it is not there, what the project has. */
  public void export(NodeModel node) {
    bench
        .files()
        .save("Export DCF", DCF, "node-" + node.number() + ".dcf")
        .ifPresent(
            file -> {
              if (node.device().isEmpty()) {
                write(node, file, node.values(), bench.bus().settings().get().simulatedRate());
                return;
              }
              BitRate rate = node.device().orElseThrow().node().network().bitRate();
              bench.run(
                  node,
                  "Uploading from node " + node.address(),
                  (device, job) -> device.read(device.readable()).requireAnswers(),
                  readings -> {
                    node.parameters().uploaded(readings);
                    write(node, file, readings.values(), rate);
                  });
            });
  }

  private void write(NodeModel node, Path file, Map<String, Value> values, BitRate rate) {
    Profile profile = node.profile();
    NodeInfo info = node.info();
    bench
        .jobs()
        .onFiles(
            () -> UserFiles.write(file, Dcf.write(profile, info, rate, values)),
            written ->
                bench.report(
                    node,
                    new Notice(
                        Tone.GOOD, "Exported node " + node.address() + " to " + written + ".")),
            failure -> bench.report(node, failure));
  }
}
