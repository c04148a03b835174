package io.trunktap.app.project;

import io.trunktap.device.Reading;
import io.trunktap.eds.model.Value;
import java.util.Optional;

/** One way in which the live network is not as the project has it. */
public sealed interface Difference {
  int address();

  /** What differs. */
  String name();

  /** The project's side, in words. */
  String inFile();

  /** The network's side, in words. */
  String inDevice();

  /** A setting with another value, or one that the device refuses to tell. */
  record Setting(int address, Value wanted, Reading found) implements Difference {
    @Override
    public String name() {
      return found.parameter().name();
    }

    @Override
    public String inFile() {
      return found.parameter().format(wanted);
    }

    @Override
    public String inDevice() {
      return found.text();
    }
  }

  /** A device that is missing, extra or of another model; each side is a model's name, or empty. */
  record Presence(int address, Optional<String> planned, Optional<String> found)
      implements Difference {
    @Override
    public String name() {
      return "Device";
    }

    @Override
    public String inFile() {
      return planned.orElse("not in the project");
    }

    @Override
    public String inDevice() {
      return found.orElse("missing");
    }
  }
}
