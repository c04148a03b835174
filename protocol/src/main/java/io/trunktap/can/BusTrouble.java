package io.trunktap.can;

/** What a CAN controller can report besides frames. */
public enum BusTrouble {
  /** A frame was damaged: bit, form, stuff or CRC error. */
  ERROR_FRAME,
  /** We sent a frame and no other node acknowledged it. */
  NO_ACKNOWLEDGE,
  /** The controller's error counters are high. */
  ERROR_PASSIVE,
  /** The controller has left the bus. */
  BUS_OFF,
  /** The adapter dropped frames that it had received. */
  OVERRUN
}
