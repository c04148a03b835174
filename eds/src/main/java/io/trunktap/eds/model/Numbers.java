package io.trunktap.eds.model;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whole numbers as people type them: decimal, {@code 0x} hex or {@code 0b} binary. */
public final class Numbers {
  private static final Pattern WHOLE =
      Pattern.compile("([+-]?)(?:0[xX](\\p{XDigit}{1,64})|0[bB]([01]{1,128})|([0-9]{1,64}))");

  private Numbers() {}

  /** Reads a number, or nothing if the text is none. A leading zero does not mean octal. */
  public static Optional<BigInteger> parse(String text) {
    Matcher match = WHOLE.matcher(text.strip());
    if (!match.matches()) {
      return Optional.empty();
    }
    BigInteger magnitude;
    if (match.group(2) != null) {
      magnitude = new BigInteger(match.group(2), 16);
    } else if (match.group(3) != null) {
      magnitude = new BigInteger(match.group(3), 2);
    } else {
      magnitude = new BigInteger(match.group(4));
    }
    return Optional.of("-".equals(match.group(1)) ? magnitude.negate() : magnitude);
  }

  /**
   * Reads a number that must lie between two bounds.
   *
   * @param what names the number in the error, such as "The class"
   * @throws InvalidValueException if it is no number or out of bounds
   */
  public static long parse(String what, String text, long min, long max) {
    return parse(text)
        .filter(n -> n.bitLength() < Long.SIZE && n.longValue() >= min && n.longValue() <= max)
        .orElseThrow(
            () ->
                new InvalidValueException(
                    what
                        + " must be a whole number from "
                        + min
                        + " to "
                        + max
                        + " (decimal or 0x hex), not \""
                        + text
                        + "\"."))
        .longValue();
  }
}
