package io.trunktap.sim;

import io.trunktap.eds.model.Bytes;
import java.util.Arrays;
import java.util.BitSet;

/** Lays values side by side, lowest bit first, as assemblies and PDOs do. */
final class BitPacker {
  private final BitSet bits = new BitSet();
  private int length;

  /** Adds the low {@code width} bits of a value, with zeros where it has too few. */
  void add(Bytes value, int width) {
    BitSet.valueOf(value.toArray()).get(0, width).stream().forEach(bit -> bits.set(length + bit));
    length += width;
  }

  /** Everything that was added, filled up to whole bytes. */
  Bytes bytes() {
    return bytes((length + 7) / 8);
  }

  Bytes bytes(int size) {
    return Bytes.copyOf(Arrays.copyOf(bits.toByteArray(), size));
  }
}
