package io.trunktap.app.session;

import io.trunktap.device.Sample;
import io.trunktap.eds.model.Role;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Writes live data to a CSV file, a line for each sample. */
public final class SampleRecorder implements AutoCloseable {
  private final Path file;
  private final Writer out;

  /**
   * Creates or replaces the file.
   *
   * @throws FileException if it cannot be written
   */
  public SampleRecorder(Path file) {
    this.file = file;
    try {
      out = Files.newBufferedWriter(file);
      out.write(Csv.line(List.of("time", "node", "position", "velocity", "status", "data")));
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
  }

  /** A time as seconds since 1970, to the microsecond, as capture files give it. */
  public static BigDecimal seconds(Instant time) {
    return BigDecimal.valueOf(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000, 6);
  }

  public void add(int node, Sample sample) {
    List<String> cells =
        new ArrayList<>(List.of(seconds(sample.time()).toPlainString(), Integer.toString(node)));
    for (Role role : List.of(Role.POSITION, Role.VELOCITY, Role.STATUS)) {
      OptionalLong number = sample.number(role);
      cells.add(number.isPresent() ? Long.toString(number.getAsLong()) : "");
    }
    // The prefix keeps a spreadsheet from reading bytes such as 12E3 as a number.
    cells.add("0x" + sample.data().hex());
    try {
      out.write(Csv.line(cells));
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
  }

  /** Hands what was added to the system, so that other programs see it and a crash spares it. */
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
  }
}
