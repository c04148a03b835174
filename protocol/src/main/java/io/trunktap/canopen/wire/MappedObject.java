package io.trunktap.canopen.wire;

import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.ObjectIndex;

/**
 * One entry of a PDO mapping.
 *
 * @param object what is carried; an index below 0x1000 names a data type, and stands for a gap
 * @param bits 0 to 255
 */
public record MappedObject(ObjectIndex object, int bits) {
  public MappedObject {
    if ((bits & ~0xFF) != 0) {
      throw new InvalidValueException("A mapped object has up to 255 bits, not " + bits + ".");
    }
  }

  /** Reads an entry such as 0x60040020. */
  public static MappedObject of(long entry) {
    return new MappedObject(
        new ObjectIndex((int) (entry >> 16) & 0xFFFF, (int) (entry >> 8) & 0xFF),
        (int) entry & 0xFF);
  }

  /** The number that a mapping object holds for this. */
  public long entry() {
    return (long) object.index() << 16 | (long) object.subIndex() << 8 | bits;
  }
}
