package io.trunktap.can;

/** Another node has the address that we wanted. */
public final class AddressTakenException extends BusException {
  private final int suggestion;

  public AddressTakenException(String message, int suggestion) {
    super(message);
    this.suggestion = suggestion;
  }

  /** An address at which no node has been heard. */
  public int suggestion() {
    return suggestion;
  }
}
