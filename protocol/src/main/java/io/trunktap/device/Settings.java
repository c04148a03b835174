package io.trunktap.device;

import io.trunktap.eds.model.Access;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.ObjectIndex;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Role;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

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
          "preset|node.?(id|address|number)|mac.?id|(baud|bit).?rate", Pattern.CASE_INSENSITIVE);

  /**
   * CANopen's error history, store, restore, operating system commands, configuration requests,
   * program download and NMT requests: writing them is a command.
   */
  private static final Set<Integer> COMMAND_OBJECTS =
      Set.of(
          0x1003, 0x1010, 0x1011, 0x1023, 0x1024, 0x1025, 0x1026, 0x1F25, 0x1F50, 0x1F51, 0x1F82);

  private Settings() {}

  static List<Parameter> of(DeviceDescription description) {
    Set<Object> taken = new HashSet<>();
    description.parameters().stream()
        .filter(Settings::onlyByChoice)
        .forEach(p -> taken.add(p.address()));
    return description.parameters().stream()
        .filter(Settings::isSetting)
        .filter(p -> taken.add(p.address()))
        .toList();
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
