package io.trunktap.encoder;

import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.Numbers;
import java.util.Map;

/** Steps per revolution and revolutions: what an encoder is set to, or what it is built for. */
public record Scaling(long steps, long revolutions) {
  private static final long MOST = 0xFFFF_FFFFL;

  /** The type labels that the manuals name, by their total bits. */
  private static final Map<String, Scaling> BY_BITS =
      Map.of(
          "12",
          new Scaling(4096, 1),
          "13",
          new Scaling(8192, 1),
          "24",
          new Scaling(4096, 4096),
          "25",
          new Scaling(8192, 4096),
          "30",
          new Scaling(65_536, 16_384));

  public Scaling {
    if (steps < 1 || revolutions < 1 || steps > MOST || revolutions > Integer.MAX_VALUE) {
      throw new InvalidValueException(
          "Steps and revolutions must each be at least 1 and fit in 32 bits, not "
              + steps
              + " and "
              + revolutions
              + ".");
    }
  }

  /**
   * Reads a type label: {@code 8192x4096}, or 12, 13, 24, 25 or 30 for that many bits.
   *
   * @throws InvalidValueException if it is neither
   */
  public static Scaling parse(String label) {
    String[] parts = label.strip().split("\\s*[x*\u00D7]\\s*", -1);
    if (parts.length == 2) {
      return new Scaling(
          Numbers.parse("Steps per revolution", parts[0], 1, MOST),
          Numbers.parse("Revolutions", parts[1], 1, Integer.MAX_VALUE));
    }
    Scaling known = BY_BITS.get(label.strip());
    if (known == null) {
      throw new InvalidValueException(
          "\""
              + label
              + "\" is no type label. Give steps and revolutions, as in 8192x4096, or the bits: 12, 13, 24, 25 or 30.");
    }
    return known;
  }

  /** The total steps. */
  long range() {
    return steps * revolutions;
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    return steps + "x" + revolutions;
  }
}
