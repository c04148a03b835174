package io.trunktap.can;

/** The adapter or the bus failed. The message names the cause and what to check. */
public class BusException extends RuntimeException {
  public BusException(String message) {
    super(message);
  }

  public BusException(String message, Throwable cause) {
    super(message, cause);
  }
}
