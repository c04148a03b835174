package io.trunktap.can;

import io.trunktap.eds.model.InvalidValueException;

/** The speed of a bus, 10 to 1000 kbit/s. */
public record BitRate(int kbit) {
  public static final BitRate K125 = new BitRate(125);
  public static final BitRate K250 = new BitRate(250);
  public static final BitRate K500 = new BitRate(500);

  public BitRate {
    if (kbit < 10 || kbit > 1000) {
      throw new InvalidValueException(
          "The bit rate is given in kbit/s, from 10 to 1000, such as 250; not " + kbit + ".");
    }
  }

  /** How long a frame occupies the bus, in nanoseconds. */
  public long nanos(CanFrame frame) {
    return frame.wireBits() * 1_000_000L / kbit;
  }

  @Override
  public String toString() {
    return kbit + " kbit/s";
  }
}
