package io.trunktap.failure;

/** The device did not answer in time, or cannot be reached. */
public final class NoAnswerException extends DeviceException {
  private final boolean sent;

  /** Describes a silence; {@code sent} is what {@link #sent} returns. */
  public NoAnswerException(String message, boolean sent) {
    super(message);
    this.sent = sent;
  }

  /** Whether the request itself may have reached the device, and so may have taken effect. */
  public boolean sent() {
    return sent;
  }
}
