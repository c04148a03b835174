package io.trunktap.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.app.project.ProjectFile;
import io.trunktap.app.session.BusSettings;
import io.trunktap.can.adapters.BusAddress;
import io.trunktap.eds.model.Protocol;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Naming the wrong file is explained, and loses nothing. */
class FileCommandsTest {
  private static final Path SAMPLE = Path.of("src/test/resources/format-1.trunktap");
  private static final String EDS =
      "[Device] VendCode = 9; ProdType = 0; ProdCode = 3; MajRev = 1; MinRev = 1;";

  @TempDir Path folder;
  private Shell shell;
  private Path project;

  @BeforeEach
  void start() throws IOException {
    shell = new Shell(folder.resolve("home"), Protocol.DEVICENET);
    project = Files.copy(SAMPLE, folder.resolve("line.json"));
  }

  private String refusal(String line, Object... more) {
    Shell.Result result = shell.run(line, more);
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    return result.err();
  }

  private String reportRefusal(Path file) {
    return refusal("report", file, "-o", folder.resolve("report.html"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trace --count 1 -o",
        "monitor 4 --count 1 --csv",
        "eds from-device 4",
        "report src/test/resources/format-1.trunktap -o"
      })
  void noOutputReplacesAProject(String command) {
    assertThat(refusal(command, project)).contains("is a project", "another file");
    assertThat(project).hasSameBinaryContentAs(SAMPLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trace --count 1 -o",
        "monitor 4 --count 1 --csv",
        "report src/test/resources/format-1.trunktap -o"
      })
  void aResultReplacesAnEarlierOneButNoEdsFile(String command) throws IOException {
    Path eds = Files.writeString(folder.resolve("valve.eds"), EDS);

    assertThat(refusal(command, eds)).contains("is an EDS file");
    assertThat(eds).hasContent(EDS);
    shell.run(command, folder.resolve("result")).ok();
    shell.run(command, folder.resolve("result")).ok();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aReportDoesNotReachItsProjectThroughALink() throws IOException {
    refusal("report", project, "-o", Files.createSymbolicLink(folder.resolve("r.html"), project));

    assertThat(project).hasSameBinaryContentAs(SAMPLE);
  }

  @Test
  void aReportIsNotPassedOffAsAnotherFormat() {
    assertThat(refusal("report", project, "-o", folder.resolve("r.PDF"))).contains(".html or .csv");
  }

  @Test
  void theDemoIsNeverBackedUpOverARealNetwork() throws IOException {
    BusSettings real =
        new BusSettings(
            BusAddress.parse("socketcan:can7"), Protocol.DEVICENET, Optional.empty(), 62);
    String before =
        Files.readString(ProjectFile.write(project, ProjectFile.read(project).on(real)));

    assertThat(refusal("backup --bus demo", project)).contains("socketcan:can7", "another file");
    assertThat(project).hasContent(before);
  }

  @Test
  void anotherKindOfFileIsToldFromADamagedProject() throws IOException {
    assertThat(reportRefusal(Files.writeString(folder.resolve("valve.eds"), EDS)))
        .contains("is not a TrunkTap project")
        .doesNotContain("JSON");
    Files.writeString(project, Files.readString(SAMPLE).substring(0, 900));
    assertThat(reportRefusal(project)).contains("ends too early", "earlier copy");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anEndlessFileIsRefused() {
    assertThat(reportRefusal(Path.of("/dev/zero"))).contains("128 MB");
  }

  @Test
  void aProjectsCodePageIsNeverGuessed() throws IOException {
    String text = Files.readString(SAMPLE).replaceAll("[^\\x00-\\x7F]", "?");

    Files.writeString(
        project, text.replace("PLC scanner", "Сканер"), Charset.forName("windows-1251"));
    assertThat(reportRefusal(project)).contains("line ", "as UTF-8");
    Files.writeString(
        project, text.replace("PLC scanner", "Förderer"), Charset.forName("windows-1252"));
    assertThat(ProjectFile.read(project).node(0).orElseThrow().model()).contains("Förderer");
  }

  @Test
  void aTableCarriesNoEscapeSequence() throws IOException {
    Files.writeString(project, Files.readString(SAMPLE).replace("PLC scanner", "PLC\\u001B[2J"));

    shell.run("report", project, "-o", folder.resolve("r.csv")).ok();

    assertThat(folder.resolve("r.csv")).content().contains("PLC\\x1B[2J").doesNotContain("\u001B");
  }

  @Test
  void aRecordingIsOnDiskWhileItRuns() {
    Path csv = folder.resolve("log.csv");
    AtomicLong size = new AtomicLong();
    shell.time.schedule(Duration.ofSeconds(8), () -> size.set(csv.toFile().length()));

    shell.run("monitor 4 --interval 1000 --count 10 --csv", csv).ok();

    assertThat(size).hasPositiveValue();
  }

  @Test
  void anEdsFileOfTheOtherProtocolIsPointedOut() throws IOException {
    Path eds = Files.writeString(folder.resolve("valve.eds"), EDS);

    assertThat(shell.run("read 4 --protocol canopen --eds", eds).err())
        .contains("is for DeviceNet");
    assertThat(shell.run("read 4 --eds", eds).ok().err()).doesNotContain("Warning");
  }
}
