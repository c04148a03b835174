package io.trunktap.eds.model;

/** A value, name or number that cannot be used. The message says why, in the user's terms. */
public class InvalidValueException extends IllegalArgumentException {
  public InvalidValueException(String message) {
    super(message);
  }
}
