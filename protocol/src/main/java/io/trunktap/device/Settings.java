package io.trunktap.device;

import io.trunktap.eds.model.Access;
import io.trunktap.eds.model.CipPath;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.ObjectIndex;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Role;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a device's configuration from its live values and commands. */
final class Settings {
  private static final Set<Role> ONLY_BY_CHOICE =
      EnumSet.of(Role.PRESET, Role.NODE_ADDRESS, Role.BIT_RATE);

  /**
   * A file without roles may still hold a preset, an address or a bit rate. Leaving out a harmless
   * parameter by its name costs less than moving a machine's zero.
   */
  private static final Pattern RISKY_NAME =
      Pattern.compile(
          "preset|node.?(id|address|number)|mac.?id|baud|(bit|data).?rate|(?<![a-z])k?bps",
          Pattern.CASE_INSENSITIVE);

  /**
   * CANopen's error history, store, restore, operating system commands, configuration requests,
   * program download and NMT requests: writing them is a command.
   */
  private static final Set<Integer> COMMAND_OBJECTS =
      Set.of(
          0x1003, 0x1010, 0x1011, 0x1023, 0x1024, 0x1025, 0x1026, 0x1F25, 0x1F50, 0x1F51, 0x1F82);

  /**
   * By CIP class, the attributes that are outputs: the value of an assembly, of a discrete and of
   * an analog output point, and the override and setpoint of an analog actuator and of a
   * controller.
   */
  private static final Map<Integer, Set<Integer>> OUTPUT_ATTRIBUTES =
      Map.of(
          0x04,
          Set.of(3),
          0x09,
          Set.of(3),
          0x0B,
          Set.of(3),
          0x32,
          Set.of(5, 6),
          0x33,
          Set.of(5, 6));

  private Settings() {}

  static List<Parameter> of(DeviceDescription description) {
    Set<Object> taken = new HashSet<>();
    Set<String> outputs = inOutputAssemblies(description);
    description.parameters().stream()
        .filter(
            p ->
                onlyByChoice(p)
                    || (p.role().isEmpty() && (isOutput(p) || outputs.contains(p.id()))))
        .forEach(p -> taken.add(p.address()));
    return description.parameters().stream()
        .filter(Settings::isSetting)
        .filter(p -> taken.add(p.address()))
        .toList();
  }

  private static Set<String> inOutputAssemblies(DeviceDescription description) {
    Set<CipPath> outputs =
        description.io().outputs().stream()
            .flatMap(output -> output.path().stream())
            .collect(Collectors.toSet());
    return description.assemblies().stream()
        .filter(assembly -> assembly.path().filter(outputs::contains).isPresent())
        .flatMap(assembly -> assembly.members().stream())
        .flatMap(member -> member.parameterId().stream())
        .collect(Collectors.toSet());
  }

  private static boolean isOutput(Parameter parameter) {
    return parameter.address().orElse(null) instanceof CipPath path
        && path.instance() != 0
        && OUTPUT_ATTRIBUTES.getOrDefault(path.classId(), Set.of()).contains(path.attribute());
  }

  private static boolean onlyByChoice(Parameter parameter) {
    return parameter
        .role()
        .map(ONLY_BY_CHOICE::contains)
        .orElseGet(() -> RISKY_NAME.matcher(parameter.name()).find());
  }

  private static boolean isSetting(Parameter parameter) {
    if (parameter.access() != Access.READ_WRITE
        || parameter.address().isEmpty()
        || parameter.bit().isPresent()) {
      return false;
    }
    if (parameter.address().get() instanceof ObjectIndex object
        && COMMAND_OBJECTS.contains(object.index())) {
      return false;
    }
    // What a PDO can write is an output, such as a drive's control word.
    return parameter.role().isPresent() || !(parameter.monitored() || parameter.mappable());
  }
}
