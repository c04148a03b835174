package io.trunktap.eds.catalog;

import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/**
 * What the catalogue knows of a file without parsing it again.
 *
 * @param modified when the file was written, in microseconds since 1970
 */
record Summary(
    long size,
    long modified,
    Protocol protocol,
    Product product,
    String vendorName,
    String typeName,
    String productName,
    String icon) {
  static Summary of(BasicFileAttributes file, DeviceDescription device) {
    return new Summary(
        file.size(),
        modified(file),
        device.protocol(),
        device.product(),
        device.vendorName(),
        device.typeName(),
        device.productName(),
        device.icon());
  }

  boolean isCurrent(BasicFileAttributes file) {
    return size == file.size() && modified == modified(file);
  }

  boolean describes(DeviceDescription device) {
    return protocol == device.protocol()
        && product.equals(device.product())
        && productName.equals(device.productName());
  }

  private static long modified(BasicFileAttributes file) {
    return file.lastModifiedTime().to(TimeUnit.MICROSECONDS);
  }
}
