package io.trunktap.sim;

import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.DataType;
import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Revision;
import io.trunktap.eds.model.Value;

/** What a DeviceNet device says about itself. */
record Identity(Product product, String name) {
  /** For the devices that stand for no vendor's product. */
  static final int NO_VENDOR = 0xFFFF;

  /** A product of revision 1.1. */
  static Identity of(int vendorId, int deviceType, int productCode, String name) {
    return new Identity(new Product(vendorId, deviceType, productCode, new Revision(1, 1)), name);
  }

  /** A SHORT_STRING, cut to the 255 characters that one holds. */
  static Bytes shortString(String text) {
    return DataType.SHORT_STRING.encode(
        new Value.Text(text.substring(0, Math.min(text.length(), 255))));
  }
}
