package io.trunktap.app.ui.parts;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a task on the JavaFX thread at a steady rate, and costs nothing while it is stopped. */
public final class Ticker {
  private static final ScheduledExecutorService CLOCK =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "trunktap-ticker");
            thread.setDaemon(true);
            return thread;
          });

  private final long millis;
  private final Latest<Boolean> tick;
  private @Nullable Future<?> running;

  /** A Timeline would do, but keeps JavaFX drawing pulses sixty times a second in between. */
  public Ticker(Duration period, Runnable task) {
    millis = period.toMillis();
    tick =
        new Latest<>(
            due -> {
              if (running != null) {
                task.run();
              }
            });
  }

  /** Starts or stops it. Call this on the JavaFX thread. */
  public void run(boolean on) {
    if (on && running == null) {
      running =
          CLOCK.scheduleAtFixedRate(() -> tick.accept(true), 0, millis, TimeUnit.MILLISECONDS);
    } else if (!on && running != null) {
      running.cancel(false);
      running = null;
    }
  }
}
