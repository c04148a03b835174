package io.trunktap.device;

import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Role;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds a parameter by what a user calls it. */
final class ParameterNames {
  private static final int HINTS = 5;

  private ParameterNames() {}

  static Parameter find(DeviceDescription description, String name) {
    String wanted = name.strip();
    Optional<Parameter> exact =
        description.parameters().stream()
            .filter(p -> p.id().equalsIgnoreCase(wanted))
            .findFirst()
            .or(() -> Role.ofKey(wanted).flatMap(description::parameter));
    if (exact.isPresent()) {
      return exact.get();
    }
    List<Parameter> named =
        description.parameters().stream()
            .filter(p -> p.name().strip().equalsIgnoreCase(wanted))
            .toList();
    if (named.isEmpty()) {
      throw new InvalidValueException(
          description + " has no parameter \"" + wanted + "\". " + hint(description, wanted));
    }
    if (named.stream().map(p -> List.of(p.address(), p.bit())).distinct().count() > 1) {
      throw new InvalidValueException(
          "Several parameters are named \""
              + wanted
              + "\". Give the id of one: "
              + named.stream().map(Parameter::id).collect(Collectors.joining(", "))
              + ".");
    }
    return named.get(0);
  }

  private static String hint(DeviceDescription description, String wanted) {
    String part = wanted.toLowerCase(Locale.ROOT);
    String alike =
        description.parameters().stream()
            .filter(p -> p.name().toLowerCase(Locale.ROOT).contains(part))
            .limit(HINTS)
            .map(Parameter::toString)
            .collect(Collectors.joining(", "));
    if (!alike.isEmpty()) {
      return "Similar: " + alike + ".";
    }
    String roles =
        description.parameters().stream()
            .flatMap(p -> p.role().stream())
            .map(Role::key)
            .collect(Collectors.joining(", "));
    return roles.isEmpty()
        ? "Read the device to see the ids and names."
        : "Its roles are " + roles + "; read the device to see all names.";
  }
}
