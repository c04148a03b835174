package io.trunktap.device;

import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Value;
import java.util.Optional;

/**
 * What a check of new values found.
 *
 * @param offer a good value for {@code parameter}, as near as possible to the one wanted
 */
public record Finding(Level level, Parameter parameter, String message, Optional<Value> offer) {

  /** How much it weighs. */
  public enum Level {
    /** Nothing may be sent. */
    REFUSAL,
    WARNING,
    /** Something that will be done besides what was asked. */
    NOTE
  }

  /** A finding that offers no value. */
  public static Finding of(Level level, Parameter parameter, String message) {
    return new Finding(level, parameter, message, Optional.empty());
  }
}
