package io.trunktap.app.session;

import io.trunktap.device.Network;
import io.trunktap.device.NetworkOptions;
import io.trunktap.sim.Simulation;
import io.trunktap.time.Scheduler;
import java.util.Optional;
import java.util.function.Supplier;

/** We are online: on a real bus, or on a simulation. A real bus that fails is never replaced. */
public final class Connection implements AutoCloseable {
  private final BusSettings settings;
  private final Network network;
  private final Optional<Simulation> simulation;

  private Connection(BusSettings settings, Network network, Optional<Simulation> simulation) {
    this.settings = settings;
    this.network = network;
    this.simulation = simulation;
  }

  /**
   * Goes online, which blocks for as long as the protocol demands.
   *
   * @param demo asked for only if the settings name the demo; the simulation stays the caller's
   */
  public static Connection open(
      BusSettings settings, Scheduler scheduler, Supplier<Simulation> demo) {
    NetworkOptions options = settings.options(scheduler);
    if (settings.address().isDemo()) {
      Simulation simulation = demo.get();
      return new Connection(
          settings, Network.open(simulation.connect(), options), Optional.of(simulation));
    }
    return new Connection(settings, Network.open(settings.address(), options), Optional.empty());
  }

  public BusSettings settings() {
    return settings;
  }

  public Network network() {
    return network;
  }

  /** Present on the demo network only. */
  public Optional<Simulation> simulation() {
    return simulation;
  }

  @Override
  public void close() {
    network.close();
  }
}
