package io.trunktap.eds.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;

/**
 * How a raw number is shown: (raw + offset) x multiplier x base / divisor / 10^decimals.
 *
 * @param links for each factor that another parameter supplies, that parameter's id
 */
public record Scale(
    long multiplier,
    long divisor,
    long base,
    long offset,
    int decimals,
    Map<Factor, String> links) {

  /** A term of the formula that another parameter can supply. */
  public enum Factor {
    MULTIPLIER,
    DIVISOR,
    BASE,
    OFFSET
  }

  public Scale {
    if (multiplier == 0 || divisor == 0 || base == 0) {
      throw new InvalidValueException("A scaling multiplier, divisor or base cannot be 0.");
    }
    if (decimals < 0 || decimals > 30) {
      throw new InvalidValueException(
          "Scaling allows 0 to 30 decimal places, not " + decimals + ".");
    }
    links = Map.copyOf(links);
  }

  /** This scale with linked factors taken from {@code values}, keyed by parameter id. */
  Scale resolve(Map<String, Value> values) {
    return new Scale(
        factor(Factor.MULTIPLIER, multiplier, values),
        factor(Factor.DIVISOR, divisor, values),
        factor(Factor.BASE, base, values),
        factor(Factor.OFFSET, offset, values),
        decimals,
        links);
  }

  private long factor(Factor factor, long fixed, Map<String, Value> values) {
    String link = links.get(factor);
    return link != null && values.get(link) instanceof Value.Whole whole ? whole.asLong() : fixed;
  }

  /** The shown number, with enough digits that {@link #unscale} rounds back to the raw one. */
  BigDecimal apply(BigDecimal raw) {
    BigDecimal exact = raw.add(BigDecimal.valueOf(offset)).multiply(numerator());
    int places = Math.max(0, raw.scale()) + denominator().precision() + 2;
    BigDecimal shown =
        exact.divide(denominator(), places, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return shown.setScale(Math.max(shown.scale(), decimals), RoundingMode.UNNECESSARY);
  }

  BigDecimal unscale(BigDecimal shown) {
    return shown
        .multiply(denominator())
        .divide(numerator(), MathContext.DECIMAL128)
        .subtract(BigDecimal.valueOf(offset));
  }

  private BigDecimal numerator() {
    return BigDecimal.valueOf(multiplier).multiply(BigDecimal.valueOf(base));
  }

  private BigDecimal denominator() {
    return BigDecimal.valueOf(divisor).movePointRight(decimals);
  }
}
