package io.trunktap.time;

import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;

/**
 * An event loop whose time jumps from one task to the next, and passes only while a caller waits in
 * {@link #await} or {@link #sleep}. A ten-second watchdog takes no real time, and every run is the
 * same. Tasks run on the waiting thread.
 */
public final class VirtualScheduler implements Scheduler {
  /** Waiting this long is taken for a hang; turning shafts would otherwise keep it going. */
  private static final Duration PATIENCE = Duration.ofHours(1);

  private record Task(long due, long order, Runnable action) {}

  private final NavigableSet<Task> tasks =
      new ConcurrentSkipListSet<>(
          Comparator.comparingLong(Task::due).thenComparingLong(Task::order));
  private final AtomicLong added = new AtomicLong();
  private volatile long now;

  /** Starts at time zero. */
  public VirtualScheduler() {}

  @Override
  public long nanoTime() {
    return now;
  }

  @Override
  public Alarm schedule(Duration delay, Runnable action) {
    Task task = new Task(now + Math.max(0, delay.toNanos()), added.getAndIncrement(), action);
    tasks.add(task);
    return () -> tasks.remove(task);
  }

  @Override
  public synchronized <T> T await(CompletableFuture<T> work) {
    long limit = now + PATIENCE.toNanos();
    while (!work.isDone() && !Thread.currentThread().isInterrupted()) {
      Task next = tasks.pollFirst();
      if (next == null || next.due() > limit) {
        throw new IllegalStateException("The awaited work never ends.");
      }
      now = Math.max(now, next.due());
      next.action().run();
    }
    return Futures.get(work);
  }
}
