package io.trunktap.can;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Keeps what a bus reports, as text, for a test to wait for. */
public final class Heard implements CanBus.Listener {
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();

  public static Heard on(CanBus bus) {
    Heard heard = new Heard();
    bus.start(heard);
    return heard;
  }

  public String next() throws InterruptedException {
    return Objects.requireNonNull(events.poll(60, TimeUnit.SECONDS), "nothing was heard");
  }

  public List<String> next(int count) throws InterruptedException {
    List<String> some = new ArrayList<>();
    while (some.size() < count) {
      some.add(next());
    }
    return some;
  }

  public List<String> rest() {
    return List.copyOf(events);
  }

  @Override
  public void onFrame(CanFrame frame) {
    events.add(frame.toString());
  }

  @Override
  public void onFailure(BusException failure) {
    events.add("failed: " + failure.getMessage());
  }

  @Override
  public void onTrouble(BusTrouble trouble) {
    events.add(trouble.name());
  }
}
