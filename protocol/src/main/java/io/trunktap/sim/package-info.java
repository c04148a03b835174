/** Simulated devices on an in-process CAN bus: peers that know a master only by its frames. */
@NullMarked
package io.trunktap.sim;

import org.jspecify.annotations.NullMarked;
