package io.trunktap.devicenet;

import io.trunktap.devicenet.wire.MacId;
import io.trunktap.devicenet.wire.MessageId;
import io.trunktap.eds.model.Bytes;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What overheard frames tell of the other nodes and masters. */
final class Neighbours {
  /** A little under a fifth, so that a burst does not take a second over it. */
  private static final double POLITE_SHARE = 0.18;

  private static final Duration MEMORY = Duration.ofSeconds(12);

  private final Station station;
  private final BitSet heard = new BitSet();
  private final Map<MacId, MacId> owners = new HashMap<>();
  private long otherMasterAt = Station.never();
  private boolean yielding;

  Neighbours(Station station) {
    this.station = station;
  }

  /** Takes a frame that we did not send. */
  void heard(MessageId message, MacId mac, Bytes data) {
    heard.set(mac.value());
    switch (message) {
      case EXPLICIT_REQUEST -> {
        if (!data.isEmpty()) {
          owners.put(mac, MacId.inLowBits(data.get(0)));
          heard.set(MacId.inLowBits(data.get(0)).value());
        }
        otherMasterHeard();
      }
      case POLL_COMMAND,
          STROBE_COMMAND,
          MULTICAST_POLL_COMMAND,
          UNSOLICITED_ACK,
          UNCONNECTED_REQUEST ->
          otherMasterHeard();
      case DUPLICATE_CHECK -> owners.remove(mac);
      default -> {}
    }
  }

  private void otherMasterHeard() {
    otherMasterAt = station.now();
    if (!yielding) {
      yielding = true;
      station.link().setShare(POLITE_SHARE);
      station.scheduler().schedule(MEMORY, this::reconsider);
    }
  }

  private void reconsider() {
    yielding = station.isWithin(MEMORY, otherMasterAt);
    if (yielding) {
      station.scheduler().schedule(MEMORY, this::reconsider);
    } else {
      station.link().setShare(1);
    }
  }

  /** The other master that was last heard sending it a request. */
  Optional<MacId> owner(MacId node) {
    return Optional.ofNullable(owners.get(node)).filter(owner -> !owner.equals(station.mac()));
  }

  /**
   * The nearest address below, wrapping, at which nobody was heard; never 63, a factory address.
   * Devices crowd the low addresses and may be silent, so from there the search starts at the top.
   */
  int freeAddressBelow(MacId taken) {
    int usable = MacId.COUNT - 1;
    int from = taken.value() < MacId.COUNT / 2 ? usable : taken.value();
    return IntStream.rangeClosed(1, usable)
        .map(step -> Math.floorMod(from - step, usable))
        .filter(address -> !heard.get(address))
        .findFirst()
        .orElse(usable);
  }
}
