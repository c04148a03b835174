package io.trunktap.app.ui.scanlist;

import io.trunktap.device.InputDecoder;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.PlainText;
import io.trunktap.scan.ScanEntry;
import io.trunktap.scan.ScanStatus;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** One entry in the table, with what the running scan says of it. */
final class ScanRow {
  private final ScanEntry entry;
  private final InputDecoder decoder;
  private final ObjectProperty<ScanStatus.@Nullable State> state = new SimpleObjectProperty<>();
  private final StringProperty data = new SimpleStringProperty("");

  ScanRow(ScanEntry entry, DeviceDescription description) {
    this.entry = entry;
    decoder = new InputDecoder(description);
  }

  ScanEntry entry() {
    return entry;
  }

  /** Null while the scan is stopped. */
  ObjectProperty<ScanStatus.@Nullable State> state() {
    return state;
  }

  /** The decoded inputs, or why there are none. */
  StringProperty data() {
    return data;
  }

  /** Whether {@link #data} is an explanation. */
  boolean isTroubled() {
    return state.get() != ScanStatus.State.RUNNING
        && state.get() != ScanStatus.State.CONNECTING
        && !data.get().isEmpty();
  }

  void show(ScanStatus status) {
    state.set(status.state());
    String fields =
        decoder.decode(entry.feed().mode(), status.data()).stream()
            .map(
                field ->
                    field.parameter().name() + " " + field.parameter().explain(field.orThrow()))
            .collect(Collectors.joining(", "));
    data.set(
        PlainText.of(
            status.state() != ScanStatus.State.RUNNING
                ? status.detail()
                : fields.isEmpty() ? status.data().toString() : fields));
  }
}
