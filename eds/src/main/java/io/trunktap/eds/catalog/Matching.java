package io.trunktap.eds.catalog;

import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Revision;
import java.util.Comparator;

/** Chooses the file for a device. */
final class Matching {
  private Matching() {}

  /** Whether a file is for this product, in any revision. */
  static boolean sameProduct(CatalogEntry entry, Protocol protocol, Product device) {
    Product file = entry.product();
    // A CANopen device type holds option bits, so it counts only where nothing else identifies.
    boolean typeCounts =
        protocol != Protocol.CANOPEN || (device.vendorId() == 0 && device.productCode() == 0);
    return entry.protocol() == protocol
        && file.vendorId() == device.vendorId()
        && file.productCode() == device.productCode()
        && (!typeCounts || file.deviceType() == device.deviceType());
  }

  /**
   * Best first. Among files of the device's major revision, one that the user named for this run
   * wins; then the nearest minor revision, the older of two equally near, and the newest file.
   */
  static Comparator<CatalogEntry> bestFor(Product device) {
    Revision wanted = device.revision();
    return Comparator.<CatalogEntry>comparingInt(
            entry -> distance(entry.product().revision().major(), wanted.major()))
        .thenComparing(CatalogEntry::registered)
        .thenComparingInt(entry -> distance(entry.product().revision().minor(), wanted.minor()))
        .thenComparing(entry -> entry.product().deviceType() != device.deviceType())
        .thenComparingLong(entry -> -entry.summary().modified());
  }

  private static int distance(int file, int device) {
    return 2 * Math.abs(file - device) + (file > device ? 1 : 0);
  }
}
