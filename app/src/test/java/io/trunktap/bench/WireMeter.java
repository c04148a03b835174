package io.trunktap.bench;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusException;
import io.trunktap.can.CanBus;
import io.trunktap.can.CanFrame;
import io.trunktap.sim.Simulation;
import java.util.concurrent.atomic.AtomicLong;

/** Adds up the time that frames occupy a simulated bus. */
final class WireMeter implements CanBus.Listener {
  private final BitRate rate;
  private final AtomicLong nanos = new AtomicLong();

  /** How long a job took, and how much of that the bus was busy; both in seconds. */
  record Timing(double seconds, double wire) {
    double ratio() {
      return seconds / wire;
    }
  }

  WireMeter(Simulation simulation, BitRate rate) {
    this.rate = rate;
    simulation.connect().start(this);
  }

  Timing time(Runnable job) {
    long wireBefore = nanos.get();
    long start = System.nanoTime();
    job.run();
    return new Timing((System.nanoTime() - start) / 1e9, (nanos.get() - wireBefore) / 1e9);
  }

  @Override
  public void onFrame(CanFrame frame) {
    nanos.addAndGet(rate.nanos(frame));
  }

  @Override
  public void onFailure(BusException failure) {}
}
