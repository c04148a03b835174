package io.trunktap.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.app.ui.state.ParameterRow;
import io.trunktap.eds.catalog.EdsFiles;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Value;
import io.trunktap.sim.SimulatedDevice;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A real vendor's file, in the grid and against the device that is simulated from it. */
@org.junit.jupiter.api.Tag("outside")
class VatValveTest extends WindowTest {

  @Test
  void showsUploadsAndDownloadsAll99Parameters() {
    picked = Path.of(System.getProperty("shared"), "corpus/devicenet/VAT__476297.eds");
    SimulatedDevice valve = simulation().add(EdsFiles.read(picked).description(), 20);
    click("#register-eds");
    click("#dismiss");
    click("#browse");
    see("#node-20", "VAT");
    waitUntilBrowsed();
    openPage(20, "parameters");
    List<ParameterRow> rows =
        onFx(
            () -> List.copyOf(lookup("#parameter-grid").<ParameterRow>queryTableView().getItems()));
    assertThat(rows).hasSize(99).allMatch(row -> row.inDevice().isPresent());
    snapshot("vat");

    // Every writable row gets another value: its first other choice, or one of its limits.
    Map<ParameterRow, Value> wanted = new LinkedHashMap<>();
    for (ParameterRow row : rows) {
      Parameter parameter = row.parameter();
      if (!parameter.readOnly()) {
        Stream<Value> candidates =
            Stream.concat(
                parameter.choices().stream().map(choice -> Value.of(choice.value())),
                Stream.of(parameter.max().orElseThrow(), parameter.min().orElseThrow()));
        wanted.put(
            row,
            candidates
                .filter(value -> !row.inDevice().equals(Optional.of(value)))
                .findFirst()
                .orElseThrow());
      }
    }
    interact(() -> wanted.forEach((row, value) -> row.type(row.parameter().format(value))));
    see("#download", "Download " + wanted.size());
    click("#download");
    see("#node-banner", "Written and read back");
    waitUntilIdle();

    wanted.forEach(
        (row, value) -> assertThat(row.inDevice()).as(row.parameter().name()).contains(value));
    assertThat(valve.settingWrites()).isGreaterThan(75);
  }
}
