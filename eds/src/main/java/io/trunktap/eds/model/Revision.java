package io.trunktap.eds.model;

/** A product's revision. Devices with the same major revision share an EDS file's layout. */
public record Revision(int major, int minor) {
  @Override
  public String toString() {
    return major + "." + minor;
  }
}
