package io.trunktap.eds.model;

import java.util.Optional;
import java.util.stream.Collectors;

/** Checks values against a parameter's type, limits and choices. */
final class ValueLimits {
  private ValueLimits() {}

  static void check(Parameter parameter, Value raw) {
    if (!accepts(parameter, raw)) {
      throw refusal(parameter, ValueText.plain(parameter, raw));
    }
  }

  private static boolean accepts(Parameter parameter, Value raw) {
    DataType type = parameter.type();
    // Vendors give defaults outside their own limits, and a device's default must be writable.
    boolean isDefault = raw.equals(parameter.defaultValue().orElse(null));
    if (raw instanceof Value.Whole whole && type.isWhole()) {
      boolean listed = isDefault || ValueText.choice(parameter, raw).isPresent();
      return type.holds(whole.number())
          && (listed || (!closed(parameter) && within(parameter, raw)));
    }
    if (raw instanceof Value.Real && type.kind() == DataType.Kind.FLOAT) {
      return Double.isFinite(real(parameter, raw)) && (isDefault || within(parameter, raw));
    }
    if (raw instanceof Value.Text text && type.kind() == DataType.Kind.TEXT) {
      return ValueCodec.holds(type, text.text())
          && text.text().indexOf(0) < 0
          && (isDefault || within(parameter, Value.of(text.text().length())));
    }
    return raw instanceof Bytes bytes
        && type.kind() == DataType.Kind.OPAQUE
        && (isDefault
            || parameter.size() == 0
            || type == DataType.EPATH
            || bytes.size() == parameter.size());
  }

  private static boolean closed(Parameter parameter) {
    return !parameter.choices().isEmpty() && !parameter.isBitField() && !parameter.openChoices();
  }

  static boolean within(Parameter parameter, Value number) {
    return parameter.min().map(min -> compare(parameter, number, min) >= 0).orElse(true)
        && parameter.max().map(max -> compare(parameter, number, max) <= 0).orElse(true);
  }

  static int compare(Parameter parameter, Value one, Value other) {
    if (one instanceof Value.Whole a && other instanceof Value.Whole b) {
      return a.number().compareTo(b.number());
    }
    return Double.compare(real(parameter, one), real(parameter, other));
  }

  /** At the type's own precision, or a REAL could never equal a limit such as 0.1. */
  private static double real(Parameter parameter, Value value) {
    double number = value instanceof Value.Real real ? real.number() : value.asLong();
    return (parameter.type() == DataType.REAL ? (float) number : number) + 0.0;
  }

  private static long longestText(Parameter parameter) {
    long ofType = ValueCodec.longestText(parameter.type());
    return Math.min(ofType, parameter.max().map(Value::asLong).orElse(ofType));
  }

  static String describe(Parameter parameter) {
    if (closed(parameter)) {
      return parameter.choices().stream()
          .map(choice -> ValueText.label(parameter, choice))
          .collect(Collectors.joining(", "));
    }
    return switch (parameter.type().kind()) {
      case TEXT ->
          parameter.min().orElse(Value.of(0))
              + " to "
              + longestText(parameter)
              + " Latin-1 characters";
      case OPAQUE -> parameter.size() == 0 ? "hex bytes" : parameter.size() + " hex bytes";
      default -> span(parameter);
    };
  }

  private static String span(Parameter parameter) {
    Optional<String> min = parameter.min().map(value -> ValueText.plain(parameter, value));
    Optional<String> max = parameter.max().map(value -> ValueText.plain(parameter, value));
    if (min.isPresent() && max.isPresent()) {
      return min.get() + " to " + max.get();
    }
    return min.map(text -> text + " or more")
        .or(() -> max.map(text -> text + " or less"))
        .orElse("any finite number");
  }

  static InvalidValueException refusal(Parameter parameter, String text) {
    String shown =
        DataType.Kind.TEXT == parameter.type().kind() || Numbers.parse(text).isEmpty()
            ? PlainText.quote(text)
            : text;
    return new InvalidValueException(
        parameter + " cannot be " + shown + ". It allows " + describe(parameter) + ".");
  }
}
