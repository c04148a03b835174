/** A DeviceNet master. Everything here runs on the event loop, and nothing blocks. */
@NullMarked
package io.trunktap.devicenet;

import org.jspecify.annotations.NullMarked;
