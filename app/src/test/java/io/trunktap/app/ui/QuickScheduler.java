package io.trunktap.app.ui;

import io.trunktap.time.Futures;
import io.trunktap.time.Scheduler;
import io.trunktap.time.VirtualScheduler;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Virtual time that a thread of its own drives, up to ten times faster than real time. Timeouts
 * keep their order however busy the machine is.
 */
final class QuickScheduler implements Scheduler, AutoCloseable {
  private final VirtualScheduler time = new VirtualScheduler();
  private final Thread driver = new Thread(this::drive, "quick-time");
  private volatile boolean running = true;

  QuickScheduler() {
    driver.setDaemon(true);
    driver.start();
  }

  private void drive() {
    while (running) {
      time.sleep(Duration.ofMillis(10));
      LockSupport.parkNanos(1_000_000);
    }
  }

  @Override
  public long nanoTime() {
    return time.nanoTime();
  }

  @Override
  public Alarm schedule(Duration delay, Runnable task) {
    return time.schedule(delay, task);
  }

  @Override
  public <T> T await(CompletableFuture<T> work) {
    return Futures.get(work);
  }

  @Override
  public void close() {
    running = false;
  }
}
