package io.trunktap.devicenet.wire;

import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.CipPath;
import io.trunktap.eds.model.InvalidValueException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * An explicit request, whatever body format will carry it.
 *
 * @param service 0 to 127
 * @param classId 0 to 65535
 * @param instance 0 to 65535
 */
public record Request(int service, int classId, int instance, OptionalInt attribute, Bytes data) {
  public Request {
    if ((service & ~0x7F) != 0) {
      throw new InvalidValueException("A service code is 0 to 127 (0x7F), not " + service + ".");
    }
    if (((classId | instance | attribute.orElse(0)) & ~0xFFFF) != 0) {
      throw new InvalidValueException("Class, instance and attribute must each be 0 to 65535.");
    }
  }

  public static Request get(CipPath path) {
    return new Request(
        Service.GET,
        path.classId(),
        path.instance(),
        OptionalInt.of(path.attribute()),
        Bytes.EMPTY);
  }

  public static Request set(CipPath path, Bytes value) {
    return new Request(
        Service.SET, path.classId(), path.instance(), OptionalInt.of(path.attribute()), value);
  }

  /** A service addressed to a whole instance. */
  public static Request of(int service, int classId, int instance, Bytes data) {
    return new Request(service, classId, instance, OptionalInt.empty(), data);
  }

  /** The attribute that it addresses, if any. */
  public Optional<CipPath> path() {
    return attribute.isPresent()
        ? Optional.of(new CipPath(classId, instance, attribute.getAsInt()))
        : Optional.empty();
  }

  @Override
  public String toString() {
    String target =
        path()
            .map(CipPath::toString)
            .orElseGet(
                () -> String.format(Locale.ROOT, "class 0x%02X, instance %d", classId, instance));
    return Service.name(service) + " (" + target + (data.isEmpty() ? "" : ", data " + data) + ")";
  }
}
