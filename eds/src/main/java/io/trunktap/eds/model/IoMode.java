package io.trunktap.eds.model;

import java.util.Locale;

/** A way in which a DeviceNet slave delivers its I/O data. */
public enum IoMode {
  POLL("polling"),
  STROBE("bit-strobe"),
  COS("change of state"),
  CYCLIC("cyclic");

  private final String title;

  IoMode(String title) {
    this.title = title;
  }

  /** The word used in files and on the command line. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return title;
  }
}
