/** CIP EDS files, as DeviceNet and EtherNet/IP devices use them. */
@NullMarked
package io.trunktap.eds.cip;

import org.jspecify.annotations.NullMarked;
