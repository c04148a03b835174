package io.trunktap.devicenet;

import io.trunktap.can.BusException;
import io.trunktap.devicenet.wire.DuplicateCheck;
import io.trunktap.devicenet.wire.MacId;
import java.util.Locale;

/** Another node has the address that we wanted. */
public final class AddressTakenException extends BusException {
  private final int suggestion;

  AddressTakenException(MacId address, DuplicateCheck other, int suggestion) {
    super(
        String.format(
            Locale.ROOT,
            "Address %s is taken by another node (vendor %d, serial number 0x%08X). Go online at another address, such as %d (--mac %4$d).",
            address,
            other.vendorId(),
            other.serial(),
            suggestion));
    this.suggestion = suggestion;
  }

  /** An address at which no node has been heard. */
  public int suggestion() {
    return suggestion;
  }
}
