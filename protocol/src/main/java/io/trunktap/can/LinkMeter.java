package io.trunktap.can;

import io.trunktap.time.Scheduler;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.LongStream;

/** Counts frames and troubles, and the wire time of the last second in tenths. */
final class LinkMeter {
  private static final long TENTH = 100_000_000;
  private static final int SLOTS = 11;

  private final Scheduler clock;
  private final long[] busy = new long[SLOTS];
  private final long[] own = new long[SLOTS];
  private final Map<BusTrouble, Long> troubles = new EnumMap<>(BusTrouble.class);
  private long tenth;
  private long framesIn;
  private long framesOut;

  LinkMeter(Scheduler clock) {
    this.clock = clock;
  }

  synchronized void frame(long wireNanos, boolean sent) {
    int slot = advance();
    busy[slot] += wireNanos;
    if (sent) {
      own[slot] += wireNanos;
      framesOut++;
    } else {
      framesIn++;
    }
  }

  synchronized void trouble(BusTrouble trouble) {
    troubles.merge(trouble, 1L, Long::sum);
  }

  synchronized LinkStatistics read() {
    int running = advance();
    return new LinkStatistics(
        framesIn, framesOut, share(busy, running), share(own, running), troubles);
  }

  private static double share(long[] slots, int running) {
    return Math.min(1, (LongStream.of(slots).sum() - slots[running]) / 1e9);
  }

  private int advance() {
    long now = clock.nanoTime() / TENTH;
    for (long next = Math.max(tenth + 1, now - SLOTS + 1); next <= now; next++) {
      busy[(int) (next % SLOTS)] = 0;
      own[(int) (next % SLOTS)] = 0;
    }
    tenth = now;
    return (int) (now % SLOTS);
  }
}
