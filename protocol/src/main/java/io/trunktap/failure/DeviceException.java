package io.trunktap.failure;

/** A job on a device failed. The message names what failed, why, and what to do next. */
public abstract class DeviceException extends RuntimeException {
  DeviceException(String message) {
    super(message);
  }
}
