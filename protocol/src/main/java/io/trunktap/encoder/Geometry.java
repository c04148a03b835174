package io.trunktap.encoder;

import io.trunktap.eds.model.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** How an encoder counts at present: the position wraps at {@code range}. */
public record Geometry(long steps, long range) {

  /**
   * Reads steps per revolution and revolutions as a user types them. Revolutions may have decimals;
   * the range is then the nearest whole number of steps.
   *
   * @throws InvalidValueException naming the one that is wrong
   */
  public static Geometry parse(String steps, String revolutions) {
    long perTurn = Numbers.parse("Steps per revolution", steps, 1, 0xFFFF_FFFFL);
    if (revolutions.strip().matches("[0-9]{0,9}\\.[0-9]{1,20}")) {
      return new Geometry(
          perTurn,
          new BigDecimal(revolutions.strip())
              .multiply(BigDecimal.valueOf(perTurn))
              .setScale(0, RoundingMode.HALF_EVEN)
              .longValue());
    }
    return new Geometry(
        perTurn, perTurn * Numbers.parse("Revolutions", revolutions, 1, Integer.MAX_VALUE));
  }

  /** The whole revolutions in a position. */
  public long turns(long position) {
    return Math.floorDiv(position, steps);
  }

  /** The angle within the revolution, in degrees. */
  public double angle(long position) {
    return 360.0 * Math.floorMod(position, steps) / steps;
  }
}
