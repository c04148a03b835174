package io.trunktap.eds.model;

import java.util.Locale;

/**
 * An attribute of a CIP object.
 *
 * @param classId 0 to 65535
 * @param instance 0 to 65535; 0 is the class itself
 * @param attribute 0 to 65535; DeviceNet's fixed body formats carry only up to 255
 */
public record CipPath(int classId, int instance, int attribute) implements Address {
  public CipPath {
    if (((classId | instance | attribute) & ~0xFFFF) != 0) {
      throw new InvalidValueException("Class, instance and attribute must each be 0 to 65535.");
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "class 0x%02X, instance %d, attribute 0x%02X", classId, instance, attribute);
  }
}
