package io.trunktap.can.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.can.CanFrame;
import io.trunktap.can.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real recordings, with Wireshark's reading of them as the reference. */
@Tag("outside")
class CapturePeerTest {
  private static final Path CORPUS = Path.of(System.getProperty("shared"), "corpus", "captures");

  @TempDir Path folder;

  private static List<String> tshark(Path file) throws Exception {
    return Program.run(
        "tshark",
        "-r",
        file.toString(),
        "-T",
        "fields",
        "-e",
        "frame.time_epoch",
        "-e",
        "can.id",
        "-e",
        "can.len",
        "-e",
        "data.data");
  }

  private static List<String> fields(List<CapturedFrame> frames) {
    return frames.stream()
        .map(
            one -> {
              Instant time = one.time().orElseThrow();
              CanFrame frame = one.frame();
              String data = frame.data().hex().toLowerCase(Locale.ROOT);
              return "%d.%09d\t%d\t%d\t%s"
                  .formatted(
                      time.getEpochSecond(), time.getNano(), frame.id(), frame.data().size(), data);
            })
        .toList();
  }

  @Test
  void readsThePcapngAsTsharkDoes() throws Exception {
    Path file = CORPUS.resolve("canopen_epos.pcapng");
    assertThat(fields(CaptureTest.all(CaptureReader.open(file))))
        .isNotEmpty()
        .isEqualTo(tshark(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"canopen_CanDump1000data.txt", "canopen_canDumpPerfTest.txt"})
  void readsEveryLineOfAScreenCapture(String name) throws IOException {
    List<String> lines =
        Files.readAllLines(CORPUS.resolve(name)).stream()
            .filter(line -> !line.isBlank())
            .map(line -> line.replaceAll("can\\d|\\s", "").replaceAll("\\[\\d]", "#"))
            .toList();
    assertThat(CaptureTest.all(CaptureReader.open(CORPUS.resolve(name))))
        .map(one -> one.frame().toString())
        .isNotEmpty()
        .isEqualTo(lines);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ours.pcap", "ours.log"})
  void tsharkOpensWhatWeWrite(String name) throws Exception {
    Path file = folder.resolve(name);
    List<CapturedFrame> written = CaptureTest.writeSample(file);
    assertThat(tshark(file)).isEqualTo(fields(written));
  }

  @Test
  void aFileLargerThanTheHeapIsRead() throws Exception {
    Path file = folder.resolve("long.log");
    Files.write(
        file, Collections.nCopies(1_000_000, "(1700000000.123456) can0 42B#0102030405060708"));
    assertThat(Program.run(Program.java(List.of(), Counter.class, file.toString())))
        .containsExactly("1000000");
  }

  /** Runs in a small heap. */
  static final class Counter {
    public static void main(String[] arguments) {
      try (CaptureReader reader = CaptureReader.open(Path.of(arguments[0]))) {
        System.out.println(Stream.generate(reader::next).takeWhile(Optional::isPresent).count());
      }
    }
  }
}
