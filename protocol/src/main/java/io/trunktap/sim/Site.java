package io.trunktap.sim;

import io.trunktap.can.BitRate;

/** Where a new device goes, and the serial number that it gets. */
record Site(Loop loop, Wire wire, BitRate rate, int address, long serial) {}
