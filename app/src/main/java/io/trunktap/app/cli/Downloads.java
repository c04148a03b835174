package io.trunktap.app.cli;

import io.trunktap.device.Device;
import io.trunktap.device.Finding;
import io.trunktap.device.WritePlan;

/** What commands tell the user before and after changing a device. */
final class Downloads {
  private Downloads() {}

  static void tellFindings(Context context, WritePlan plan) {
    plan.findings()
        .forEach(
            finding ->
                context
                    .terminal()
                    .tell(
                        (finding.level() == Finding.Level.NOTE ? "" : "Warning: ")
                            + finding.message()));
  }

  static void tellUnsaved(Context context, Device device) {
    if (device.unsaved().isEmpty()) {
      return;
    }
    int address = device.node().address();
    context
        .terminal()
        .tell(
            device.profile().save().isPresent()
                ? "Not saved to EEPROM: node "
                    + address
                    + " loses these changes at power-off. Keep them with: trunktap save "
                    + address
                    + context.options().repeated(device.profile().description().protocol())
                : "Not saved to EEPROM. " + device.profile().saveAdvice());
  }
}
