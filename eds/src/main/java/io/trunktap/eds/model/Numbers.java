package io.trunktap.eds.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whole numbers as people type them: decimal, {@code 0x} hex or {@code 0b} binary. */
public final class Numbers {
  private static final int LONGEST = 140;
  private static final Pattern DECIMAL =
      Pattern.compile(
          "[+-]?([0-9]{1,400}(\\.[0-9]{0,400})?|\\.[0-9]{1,400})([eE][+-]?[0-9]{1,3})?");

  private Numbers() {}

  /** Reads a number, or nothing if the text is none. A leading zero does not mean octal. */
  public static Optional<BigInteger> parse(String text) {
    String bare = text.strip();
    boolean negative = bare.startsWith("-");
    int start = negative || bare.startsWith("+") ? 1 : 0;
    int radix = radix(bare, start);
    start += radix == 10 ? 0 : 2;
    if (start >= bare.length() || bare.length() > LONGEST) {
      return Optional.empty();
    }
    long small = 0;
    for (int i = start; i < bare.length(); i++) {
      int digit = bare.charAt(i) < 0x80 ? Character.digit(bare.charAt(i), radix) : -1;
      if (digit < 0) {
        return Optional.empty();
      }
      small = small * radix + digit;
    }
    BigInteger magnitude =
        bare.length() - start <= 15
            ? BigInteger.valueOf(small)
            : new BigInteger(bare.substring(start), radix);
    return Optional.of(negative ? magnitude.negate() : magnitude);
  }

  static int radix(String text, int start) {
    if (start + 1 >= text.length() || text.charAt(start) != '0') {
      return 10;
    }
    return switch (text.charAt(start + 1)) {
      case 'x', 'X' -> 16;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  /** Reads a decimal number that may have a fraction and an exponent. */
  static Optional<BigDecimal> decimal(String text) {
    return DECIMAL.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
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
                        + (max == Long.MAX_VALUE ? " up" : " to " + max)
                        + " (decimal or 0x hex), not \""
                        + text
                        + "\"."))
        .longValue();
  }
}
