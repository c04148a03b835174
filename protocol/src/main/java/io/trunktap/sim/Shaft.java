package io.trunktap.sim;

import io.trunktap.eds.model.InvalidValueException;
import java.util.function.LongSupplier;

/** An encoder's shaft. Clockwise is positive. Its angle is worked out from the clock on demand. */
public final class Shaft {
  private static final double NANOS_PER_MINUTE = 60e9;

  private final LongSupplier clock;
  private long since;
  private double revolutions;
  private double rpm;

  Shaft(LongSupplier clock) {
    this.clock = clock;
  }

  /** Turns on from where it is, at so many revolutions per minute. */
  public synchronized void setSpeed(double rpm) {
    requireFinite(rpm);
    turnTo(revolutions());
    this.rpm = rpm;
  }

  /** Revolutions per minute. */
  public synchronized double speed() {
    return rpm;
  }

  /** Puts it so many revolutions from the code disc's zero. It keeps its speed. */
  public synchronized void turnTo(double revolutions) {
    requireFinite(revolutions);
    this.revolutions = revolutions;
    since = clock.getAsLong();
  }

  /** Revolutions from the code disc's zero. */
  public synchronized double revolutions() {
    return revolutions + rpm * (clock.getAsLong() - since) / NANOS_PER_MINUTE;
  }

  private static void requireFinite(double number) {
    if (!Double.isFinite(number)) {
      throw new InvalidValueException("A shaft needs a finite number, not " + number + ".");
    }
  }
}
