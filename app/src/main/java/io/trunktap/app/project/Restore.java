package io.trunktap.app.project;

import io.trunktap.device.Change;
import io.trunktap.device.Device;
import io.trunktap.device.Finding;
import io.trunktap.device.Profile;
import io.trunktap.device.WritePlan;
import io.trunktap.device.WriteReport;
import io.trunktap.eds.model.Address;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The checked plan for giving one device the settings that a project has for it. */
public final class Restore {
  private final ProjectNode node;
  private final Device device;
  private final WritePlan plan;

  private Restore(ProjectNode node, Device device, WritePlan plan) {
    this.node = node;
    this.device = device;
    this.plan = plan;
  }

  /**
   * Finds what differs. Only reads. The preset, the address and the bit rate are never in the plan.
   *
   * @throws InvalidValueException if the device is another model, or a value breaks its rules
   */
  public static Restore plan(ProjectNode node, Device device) {
    if (!node.isModelOf(device.node().info(), device.profile())) {
      throw new InvalidValueException(
          device.node()
              + " is "
              + Comparison.model(device)
              + ", but the project has "
              + Comparison.model(node)
              + " there. Settings go only to the same model, so none are sent to it.");
    }
    List<Change> differing =
        Comparison.settings(node, device).stream()
            .map(setting -> new Change(setting.found().parameter(), setting.wanted()))
            .toList();
    try {
      return new Restore(
          node,
          device,
          device
              .plan(withScalingSwitch(node, device.profile(), differing))
              .withoutUnchanged()
              .requireAccepted());
    } catch (InvalidValueException e) {
      throw new InvalidValueException(
          device.node() + " cannot take the project's values. " + e.getMessage());
    }
  }

  /** Names the scaling switch too, or a new resolution would turn it on against the project. */
  public static List<Change> withScalingSwitch(
      ProjectNode node, Profile live, List<Change> changes) {
    Optional<Address> place =
        live.description().parameter(Role.SCALING).flatMap(Parameter::address);
    if (changes.isEmpty()
        || changes.stream()
            .anyMatch(
                change ->
                    change.parameter().address().equals(place)
                        || change.parameter().is(Role.PRESET))) {
      return changes;
    }
    Stream<Change> holder =
        live.settings().stream()
            .filter(setting -> setting.address().equals(place))
            .flatMap(
                setting -> node.wants(setting).map(value -> new Change(setting, value)).stream());
    return Stream.concat(changes.stream(), holder).toList();
  }

  public Device device() {
    return device;
  }

  public boolean changesNothing() {
    return plan.steps().isEmpty();
  }

  /** The plan in words, a line each. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    String start = device.node() + ": ";
    if (!node.isDescribed()) {
      return List.of(
          start + "the project holds only its identity, so there is nothing to restore.");
    }
    if (isOtherUnit()) {
      lines.add(
          start + "another unit of the same model; its serial number differs from the project's.");
    }
    for (Change step : plan.steps()) {
      lines.add(
          start
              + "set "
              + step
              + plan.before(step.parameter())
                  .map(before -> " (now " + step.parameter().format(before) + ")")
                  .orElse("")
              + ".");
    }
    plan.findings().stream()
        .filter(finding -> !finding.parameter().is(Role.PRESET))
        .forEach(finding -> lines.add(start + finding.message()));
    if (changesNothing()) {
      lines.add(start + "no setting differs.");
    } else {
      device
          .node()
          .info()
          .owner()
          .ifPresent(
              master ->
                  lines.add(
                      start
                          + "master "
                          + master
                          + " is using its data, and sees the change at once."));
    }
    return lines;
  }

  /** Whether one of the {@link #lines} warns, rather than informs. */
  public boolean warns(String line) {
    return plan.findings().stream()
        .anyMatch(
            finding ->
                finding.level() == Finding.Level.WARNING && line.endsWith(finding.message()));
  }

  private boolean isOtherUnit() {
    return node.identity()
        .filter(identity -> !identity.serial().equals(device.node().info().serial()))
        .isPresent();
  }

  /** Says that the preset must be set again, if it must: no restore can know the machine's zero. */
  public Optional<String> presetAdvice() {
    boolean shifted =
        plan.findings().stream().anyMatch(finding -> finding.parameter().is(Role.PRESET));
    boolean certain = shifted || isOtherUnit();
    boolean possible = node.identity().filter(identity -> !identity.hasSerial()).isPresent();
    return device
        .profile()
        .description()
        .parameter(Role.PRESET)
        .filter(preset -> certain || possible)
        .map(
            preset ->
                device.node()
                    + (certain ? "" : " tells no serial number. If it is another unit, it")
                    + " needs its preset set again, with the machine at a known position; a restore never writes it."
                    + node.wants(preset)
                        .filter(value -> node.identity().isPresent())
                        .map(
                            value -> " The project's last preset was " + preset.format(value) + ".")
                        .orElse(""));
  }

  /** Writes what differs and reads it back. */
  public WriteReport run() {
    return device.write(plan);
  }
}
