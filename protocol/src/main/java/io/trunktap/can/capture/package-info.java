/** Reads and writes recordings of a bus: candump's text forms, pcap and pcapng. */
@NullMarked
package io.trunktap.can.capture;

import org.jspecify.annotations.NullMarked;
