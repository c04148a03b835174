package io.trunktap.failure;

/** The device answered, but with another value than was written, or with nonsense. */
public final class NotConfirmedException extends DeviceException {
  public NotConfirmedException(String message) {
    super(message);
  }
}
