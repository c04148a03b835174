package io.trunktap.eds.model;

import java.math.BigInteger;

/** A parameter's raw value, as the device holds it: before scaling and enumeration. */
public sealed interface Value permits Value.Whole, Value.Real, Value.Text, Bytes {

  /** An integer, Boolean or bit field of any width. */
  record Whole(BigInteger number) implements Value {
    @Override
    public String toString() {
      return number.toString();
    }
  }

  /** A floating-point number. */
  record Real(double number) implements Value {
    @Override
    public String toString() {
      return Double.toString(number);
    }
  }

  /** A character string. */
  record Text(String text) implements Value {
    @Override
    public String toString() {
      return text;
    }
  }

  static Value of(long number) {
    return new Whole(BigInteger.valueOf(number));
  }

  /**
   * The low 64 bits of a whole number.
   *
   * @throws IllegalStateException if this is another kind of value
   */
  default long asLong() {
    if (this instanceof Whole whole) {
      return whole.number().longValue();
    }
    throw new IllegalStateException(this + " is not a whole number");
  }
}
