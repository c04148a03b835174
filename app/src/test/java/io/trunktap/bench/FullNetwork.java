package io.trunktap.bench;

import io.trunktap.can.BitRate;
import io.trunktap.device.Addresses;
import io.trunktap.device.Network;
import io.trunktap.device.NetworkOptions;
import io.trunktap.eds.model.Protocol;
import io.trunktap.sim.SimulatedModel;
import io.trunktap.sim.Simulation;
import io.trunktap.time.Scheduler;
import io.trunktap.time.SystemScheduler;
import java.util.List;

/** 63 simulated encoders of all four makes on one bus, in real time on a loop of their own. */
final class FullNetwork implements AutoCloseable {
  static final int NODES = 63;
  static final NetworkOptions OPTIONS = NetworkOptions.of(Protocol.DEVICENET);

  private static final List<SimulatedModel> MAKES =
      List.of(
          SimulatedModel.IFM,
          SimulatedModel.TWK,
          SimulatedModel.PEPPERL_FUCHS,
          SimulatedModel.DATALOGIC);

  private final SystemScheduler loop = new SystemScheduler("devices");
  final Simulation simulation;
  final WireMeter meter;

  FullNetwork(BitRate rate) {
    simulation = populate(loop, rate);
    meter = new WireMeter(simulation, rate);
  }

  static Simulation populate(Scheduler scheduler, BitRate rate) {
    Simulation simulation = Simulation.empty(scheduler, rate);
    Addresses.of(Protocol.DEVICENET)
        .filter(address -> address != NetworkOptions.DEFAULT_ADDRESS)
        .forEach(
            address ->
                simulation
                    .add(MAKES.get(address % MAKES.size()), address)
                    .shaft()
                    .orElseThrow()
                    .setSpeed(10));
    return simulation;
  }

  Network goOnline() {
    return Network.open(simulation.connect(), OPTIONS);
  }

  @Override
  public void close() {
    simulation.close();
    loop.close();
  }
}
