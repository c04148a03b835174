/** What only CANopen has: NMT, PDO mapping and device configuration files. */
@NullMarked
package io.trunktap.app.ui.canopen;

import org.jspecify.annotations.NullMarked;
