package io.trunktap.app.ui.project;

import io.trunktap.app.project.ProjectNode;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.device.Profile;
import io.trunktap.eds.model.InvalidValueException;
import java.util.function.Supplier;

/** Puts devices into the project, and takes them out. None of this touches a bus. */
public final class Planning {
  static final String EMPTY =
      "The project has no devices yet. Use Network > Upload from Network, or drag some from the catalogue.";

  private final Workbench bench;

  public Planning(Workbench bench) {
    this.bench = bench;
  }

  /** Adds a device with its defaults at the next free address; its profile is read off-thread. */
  public void add(Supplier<Profile> profile) {
    bench.jobs().onFiles(profile, this::add, this::refuse);
  }

  private void add(Profile profile) {
    try {
      int address =
          bench
              .nodes()
              .freeAddress(bench.bus().settings().get())
              .orElseThrow(() -> new InvalidValueException("Every address is taken."));
      bench
          .project()
          .edit(
              "adding node " + address,
              project -> project.with(ProjectNode.planned(address, profile)));
      bench.nodes().at(address).ifPresent(bench.nodes().selectedProperty()::set);
    } catch (InvalidValueException e) {
      refuse(new Notice(Tone.BAD, String.valueOf(e.getMessage())));
    }
  }

  private void refuse(Notice why) {
    bench.dialogs().tell("The device was not added", why);
  }

  /** Takes a node out of the project; Undo brings it back. */
  public void remove(NodeModel node) {
    bench
        .project()
        .edit("removing node " + node.address(), project -> project.without(node.address()));
  }

  /** Why something cannot be done to a node that the project lacks, or empty. */
  public static String needsPlan(NodeModel node) {
    return node.planned().isPresent()
        ? ""
        : "Node " + node.address() + " is not in the project. Upload it into the project first.";
  }
}
