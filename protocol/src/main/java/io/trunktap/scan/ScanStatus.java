package io.trunktap.scan;

import io.trunktap.eds.model.Bytes;

/**
 * How one entry of a running scan stands.
 *
 * @param detail why it is not running, and what to do
 * @param data its latest inputs; empty unless it is running, since old inputs would mislead
 * @param messages how many it has delivered
 */
public record ScanStatus(ScanEntry entry, State state, String detail, Bytes data, long messages) {

  /** Every state but {@code RUNNING} is tried again until the scan stops. */
  public enum State {
    CONNECTING("Connecting"),
    RUNNING("Running"),
    MISSING("No answer"),
    WRONG_SIZE("Size mismatch"),
    REFUSED("Refused");

    private final String words;

    State(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }
}
