package io.trunktap.device;

import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Value;

/** A raw value to be written to a parameter. */
public record Change(Parameter parameter, Value value) {

  /** Reads and checks what a user typed. */
  public static Change parse(Parameter parameter, String text) {
    return new Change(parameter, parameter.parse(text));
  }

  /** As messages name it: {@code "Resolution" = 2048}. */
  @Override
  public String toString() {
    return parameter + " = " + parameter.format(value);
  }
}
