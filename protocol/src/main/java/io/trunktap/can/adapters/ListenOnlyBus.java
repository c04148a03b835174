package io.trunktap.can.adapters;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusException;
import io.trunktap.can.CanBus;
import io.trunktap.can.CanFrame;
import java.util.Optional;

/** Lets no frame through to the adapter, whatever mode that is in. */
record ListenOnlyBus(CanBus bus) implements CanBus {
  @Override
  public void start(Listener listener) {
    bus.start(listener);
  }

  @Override
  public boolean offer(CanFrame frame) {
    throw new BusException("This connection only listens. Connect normally to send.");
  }

  @Override
  public Optional<BitRate> bitRate() {
    return bus.bitRate();
  }

  @Override
  public void close() {
    bus.close();
  }
}
