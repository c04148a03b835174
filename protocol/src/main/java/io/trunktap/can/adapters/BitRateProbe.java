package io.trunktap.can.adapters;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusException;
import io.trunktap.can.CanBus;
import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.time.Scheduler;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a bus's bit rate by listening at each rate in turn. It never sends or acknowledges. */
public final class BitRateProbe {
  /** DeviceNet's rates, then the others of CANopen. */
  private static final List<BitRate> RATES =
      Stream.of(125, 250, 500, 1000, 800, 100, 50, 20, 10).map(BitRate::new).toList();

  /** Long enough for two heartbeats at the usual one a second. */
  private static final Duration PER_RATE = Duration.ofMillis(2200);

  /** One frame could be noise that passed the checksum, or left over in the adapter. */
  private static final int FRAMES_NEEDED = 2;

  private static final Logger LOG = LoggerFactory.getLogger(BitRateProbe.class);

  private BitRateProbe() {}

  /**
   * Blocks until frames are heard, for up to a few seconds a rate. Interrupting cancels it.
   *
   * @param onTry told each rate before it is tried
   * @throws InvalidValueException saying why, if this adapter cannot find a rate
   * @throws BusException if the adapter fails, or nothing is heard at any rate
   */
  public static BitRate find(BusAddress address, Scheduler clock, Consumer<BitRate> onTry) {
    if (!address.listensSilently()) {
      throw new InvalidValueException(
          "The bit rate cannot be searched for on "
              + address
              + (address.isDemo()
                  ? ": it is simulated."
                  : ": the system that owns the interface sets it. There, \"ip -details link"
                      + " show\" tells it. Only slcan: and pcan: adapters can search."));
    }
    return find(rate -> address.openListenOnly(Optional.of(rate)), clock, onTry);
  }

  static BitRate find(Function<BitRate, CanBus> listen, Scheduler clock, Consumer<BitRate> onTry) {
    for (BitRate rate : RATES) {
      onTry.accept(rate);
      try (CanBus bus = listen.apply(rate)) {
        if (hearsFrames(bus, clock)) {
          return rate;
        }
      } catch (InvalidValueException e) {
        LOG.info("The adapter does not offer {}", rate, e);
      }
    }
    throw new BusException(
        "No frames were heard at any bit rate. Listening needs two other nodes that talk to each"
            + " other. Check wiring and bus power, or read the rate from a device's switches.");
  }

  private static boolean hearsFrames(CanBus bus, Scheduler clock) {
    CompletableFuture<Boolean> heard = new CompletableFuture<>();
    AtomicInteger frames = new AtomicInteger();
    bus.start(
        new CanBus.Listener() {
          @Override
          public void onFrame(CanFrame frame) {
            if (frames.incrementAndGet() == FRAMES_NEEDED) {
              heard.complete(true);
            }
          }

          @Override
          public void onFailure(BusException failure) {
            heard.completeExceptionally(failure);
          }
        });
    Scheduler.Alarm deadline = clock.schedule(PER_RATE, () -> heard.complete(false));
    try {
      return clock.await(heard);
    } finally {
      deadline.cancel();
    }
  }
}
