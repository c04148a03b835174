package io.trunktap.failure;

import java.util.OptionalInt;

/** The device answered with a CIP error or an SDO abort, so the request had no effect. */
public final class RefusedException extends DeviceException {
  private final long code;
  private final int additional;
  private final String reason;

  /**
   * Describes a refusal.
   *
   * @param reason the code in words, such as {@code invalid attribute value (0x09)}
   * @param additional CIP's additional code; -1 where the protocol has none
   */
  public RefusedException(String message, String reason, long code, int additional) {
    super(message);
    this.reason = reason;
    this.code = code;
    this.additional = additional;
  }

  /** The same refusal under a message that knows more of the context. */
  public RefusedException withMessage(String message) {
    return new RefusedException(message, reason, code, additional);
  }

  /** CIP's general code, or the SDO abort code. */
  public long code() {
    return code;
  }

  public OptionalInt additional() {
    return additional < 0 ? OptionalInt.empty() : OptionalInt.of(additional);
  }

  public String reason() {
    return reason;
  }
}
