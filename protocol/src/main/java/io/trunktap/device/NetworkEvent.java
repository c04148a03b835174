package io.trunktap.device;

import java.util.OptionalInt;

/** Something that happened on the bus without being asked for. */
public record NetworkEvent(Kind kind, OptionalInt node, String message) {

  /** The sort of event. */
  public enum Kind {
    /** The node announced that it is starting; it may need two more seconds before it answers. */
    RESTARTED,
    /** The node's state changed: its NMT state, or a shutdown message. */
    STATE,
    /** The node reported a fault, or that a fault is over. */
    EMERGENCY,
    /** Worth telling the user, such as another node asking for our address. */
    WARNING,
    /** The adapter or bus failed; this network is of no more use. */
    LINK_LOST
  }
}
