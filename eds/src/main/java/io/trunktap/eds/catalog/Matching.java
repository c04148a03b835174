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
    return entry.protocol() == protocol
        && file.vendorId() == device.vendorId()
        && file.productCode() == device.productCode()
        && ((file.deviceType() ^ device.deviceType()) & typeBits(protocol, device)) == 0;
  }

  /**
   * A CANopen device type holds option bits above the profile's number, so it counts only as far as
   * nothing else identifies. Some vendors give several products the code 0.
   */
  private static long typeBits(Protocol protocol, Product device) {
    if (protocol != Protocol.CANOPEN || (device.vendorId() == 0 && device.productCode() == 0)) {
      return -1;
    }
    return device.productCode() == 0 ? 0xFFFF : 0;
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
