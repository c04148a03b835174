package io.trunktap.app.session;

import io.trunktap.device.Addresses;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.sim.SimulatedDevice;
import io.trunktap.sim.Simulation;

/** Puts devices built from EDS files on a simulated network. */
public final class DemoDevices {
  private static final int FIRST_ADDRESS = 10;

  private DemoDevices() {}

  /**
   * Adds a device at the first free address from 10 on.
   *
   * @throws InvalidValueException if it speaks another protocol, or no address is free
   */
  public static SimulatedDevice add(
      Simulation simulation, BusSettings settings, DeviceDescription description) {
    if (description.protocol() != settings.protocol()) {
      throw new InvalidValueException(
          description
              + " speaks "
              + description.protocol()
              + ", so it cannot join a "
              + settings.protocol()
              + " network.");
    }
    int address =
        Addresses.of(settings.protocol())
            .filter(
                free ->
                    free >= FIRST_ADDRESS
                        && free != settings.ownAddress()
                        && simulation.device(free).isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidValueException(
                        "The simulated network has no free address for " + description + "."));
    return simulation.add(description, address);
  }
}
