/** The scan list of TrunkTap's own DeviceNet master. It is never downloaded to a PLC's scanner. */
@NullMarked
package io.trunktap.scan;

import org.jspecify.annotations.NullMarked;
