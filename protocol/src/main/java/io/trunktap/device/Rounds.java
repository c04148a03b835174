package io.trunktap.device;

import io.trunktap.eds.model.Parameter;
import io.trunktap.time.Scheduler;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Reads the same parameters at a steady rate, on the event loop, and never lets rounds pile up. */
final class Rounds {
  /** A node that does not answer is not asked more often than this. */
  private static final Duration AFTER_FAILURE = Duration.ofMillis(250);

  private final Device device;
  private final Scheduler scheduler;
  private final List<Parameter> parameters;
  private final Duration interval;
  private final Consumer<Readings> listener;
  private volatile boolean stopped;
  private long due;

  private Rounds(
      Device device, List<Parameter> parameters, Duration interval, Consumer<Readings> listener) {
    this.device = device;
    this.scheduler = device.node().network().scheduler();
    this.parameters = parameters;
    this.interval = interval;
    this.listener = listener;
    this.due = scheduler.nanoTime();
  }

  /** Ends by itself when the link is lost, which the network announces. */
  static Rounds start(
      Device device, List<Parameter> parameters, Duration interval, Consumer<Readings> listener) {
    Rounds rounds = new Rounds(device, parameters, interval, listener);
    rounds.scheduler.execute(rounds::read);
    return rounds;
  }

  private void read() {
    if (!stopped && !device.node().network().isClosed()) {
      device
          .startRead(parameters, row -> {})
          .thenAccept(readings -> scheduler.execute(() -> deliver(readings)));
    }
  }

  private void deliver(Readings readings) {
    if (stopped) {
      return;
    }
    long now = scheduler.nanoTime();
    due =
        Math.max(
            due + interval.toNanos(),
            readings.values().isEmpty() ? now + AFTER_FAILURE.toNanos() : now);
    scheduler.schedule(Duration.ofNanos(due - now), this::read);
    listener.accept(readings);
  }

  void stop() {
    stopped = true;
  }
}
