/** The clock and event loop that every protocol state machine and simulated device runs on. */
@NullMarked
package io.trunktap.time;

import org.jspecify.annotations.NullMarked;
