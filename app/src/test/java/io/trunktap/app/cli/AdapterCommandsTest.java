package io.trunktap.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.app.Main;
import io.trunktap.bench.Jvm;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands on the stand-in for PEAK's library, each in a process that alone loads it. */
@Tag("outside")
class AdapterCommandsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException, InterruptedException {
    String library = folder.resolve("libpcanbasic.so").toString();
    Shell.Result gcc =
        run(
            new ProcessBuilder(
                "gcc",
                "-shared",
                "-fPIC",
                "-pthread",
                "-o",
                library,
                "../.ci/peers/pcan_stand_in.c"));
    gcc.ok();
  }

  private static Shell.Result run(ProcessBuilder program) throws IOException, InterruptedException {
    Path errors = folder.resolve("errors.txt");
    Process process = program.redirectErrorStream(false).redirectError(errors.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Shell.Result(process.waitFor(), out, Files.readString(errors));
  }

  private static Shell.Result run(String line) throws IOException, InterruptedException {
    ProcessBuilder program = Jvm.process(Main.class, line.split(" "));
    program.command().add(1, "-Djna.library.path=" + folder);
    program.environment().put("TRUNKTAP_HOME", folder.resolve("home").toString());
    return run(program);
  }

  @Test
  void theSearchPassesOverASilentRateAndStopsAtTheOneWithFrames() throws Exception {
    Shell.Result result = run("diagnose --find-bitrate --json --bus pcan:usb1").ok();
    assertThat(result.json().get("bitrate").asInt()).isEqualTo(250);
    assertThat(result.err()).contains("Listening at 125", "Listening at 250").doesNotContain("500");
  }

  @ParameterizedTest
  @ValueSource(strings = {"browse", "diagnose --protocol canopen"})
  void aBusyAdapterIsNamed(String command) throws Exception {
    Shell.Result result = run(command + " --bitrate 250 --bus pcan:usb2");
    assertThat(result.status()).as(result.err()).isEqualTo(4);
    assertThat(result.err()).contains("pcan:usb2", "another program is using the adapter");
  }
}
