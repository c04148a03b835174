package io.trunktap.encoder;

import java.util.Locale;

/** The way of turning, seen on the shaft, that counts up. */
public enum Direction {
  CW,
  CCW;

  /** The text of this choice in every encoder's direction parameter. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
