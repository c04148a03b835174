package io.trunktap.eds.model;

import java.util.Arrays;
import java.util.Optional;

/** A fieldbus protocol that a device speaks. */
public enum Protocol {
  DEVICENET("devicenet", "DeviceNet"),
  CANOPEN("canopen", "CANopen"),
  /** Shares DeviceNet's file grammar, so its files load; no bus of ours carries it. */
  ETHERNET_IP("ethernetip", "EtherNet/IP");

  private final String key;
  private final String title;

  Protocol(String key, String title) {
    this.key = key;
    this.title = title;
  }

  /** The word used in files and on the command line. */
  public String key() {
    return key;
  }

  /** Finds a protocol by its key, in any letter case. */
  public static Optional<Protocol> ofKey(String key) {
    return Arrays.stream(values()).filter(p -> p.key.equalsIgnoreCase(key)).findFirst();
  }

  @Override
  public String toString() {
    return title;
  }
}
