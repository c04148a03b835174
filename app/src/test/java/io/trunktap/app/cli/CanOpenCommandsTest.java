package io.trunktap.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunktap.app.project.ProjectFile;
import io.trunktap.eds.model.Protocol;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CanOpenCommandsTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(folder.resolve("home"), Protocol.CANOPEN);
  }

  private Shell.Result run(String line, Object... more) {
    return shell.run(line + " --protocol canopen", more);
  }

  private String state(String line) {
    return run(line + " --json").ok().json().get("state").asText();
  }

  @Test
  void anEncoderIsFoundSetUpSavedAndMonitored() {
    assertThat(run("browse --json").ok().json().get("nodes").findValuesAsText("address"))
        .containsExactly("15", "16");
    shell.device(15).shaft().orElseThrow().setSpeed(0);

    run("write 15 direction=ccw resolution=2048 range=8388608 preset=100 --save").ok();
    shell.powerCycle(15);

    assertThat(run("read 15 resolution position --json").ok().json().findValuesAsText("value"))
        .containsExactly("2048", "100");
    Shell.Result monitor = run("monitor 15 --count 3 --json").ok();
    assertThat(monitor.jsonLines())
        .hasSize(3)
        .allMatch(line -> line.get("position").asInt() == 100);
    assertThat(monitor.err()).contains("by SDO reads, since");
    assertThat(run("monitor 16 --count 3").ok().err()).contains("by PDO");
  }

  @Test
  void sdoReadsWritesAndTellsAnAbortInWords() {
    run("sdo 15 0x6200 0 --data 0A00").ok();
    assertThat(run("sdo 15 0x6200 0 --json").ok().json().get("data").asText()).isEqualTo("0A00");

    Shell.Result refused = run("sdo 15 0x7000 0 --json");
    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.json().at("/error/code").asLong()).isEqualTo(0x0602_0000L);
    assertThat(refused.err()).contains("the object does not exist");
  }

  @Test
  void nmtReachesAStoppedNodeAndRefusesBadUse() {
    assertThat(state("nmt 15")).isEqualTo("pre-operational");
    assertThat(state("nmt 15 stop")).isEqualTo("stopped");
    assertThat(run("read 15").status()).isEqualTo(4);
    assertThat(state("nmt 15 start")).isEqualTo("operational");
    assertThat(state("nmt 16 reset")).isEqualTo("pre-operational");

    assertThat(Stream.of("nmt 40", "nmt 40 start", "nmt 40 stop").map(line -> run(line).status()))
        .containsOnly(4);
    assertThat(Stream.of("nmt 0 reset", "nmt 15 go").map(line -> run(line).status()))
        .containsOnly(2);
    assertThat(shell.run("nmt 15 start").err()).contains("add --protocol canopen");
  }

  @Test
  void aMonitorSaysWhatToDoAndARemappedPdoBringsTheSpeed() {
    Shell.Result idle = run("monitor 15 --mode sync --count 1");
    assertThat(idle.status()).isEqualTo(2);
    assertThat(idle.err()).contains("nmt 15 start");

    Shell.Result mapped = run("pdo 15 2 position velocity").ok();
    assertThat(mapped.out())
        .contains("PDO 2: identifier 0x28F, sent at every SYNC", "Speed, 16 bits");
    assertThat(mapped.err()).contains("pre-operational", "saved");
    run("nmt 15 start").ok();

    assertThat(run("monitor 15 --mode sync --count 2 --json").ok().jsonLines())
        .hasSize(2)
        .allMatch(line -> line.get("velocity").asInt() == 819);
  }

  @Test
  void aRestoreBringsBackAPdoMapping() {
    Path project = folder.resolve("plant" + ProjectFile.EXTENSION);
    run("pdo 15 1 velocity position").ok();
    run("backup", project).ok();
    shell.powerCycle(15);
    assertThat(run("diff", project).status()).isEqualTo(1);

    run("restore --yes", project).ok();

    run("diff", project).ok();
    assertThat(run("pdo 15 --json").ok().json().at("/pdos/0/objects").findValuesAsText("name"))
        .containsExactly("Speed", "Position value");
  }

  @Test
  void anIndexWithoutItsPrefixIsPointedOut() {
    assertThat(shell.run("sdo 15 6004 0 --protocol canopen").err()).contains("write 0x6004");
    assertThat(shell.run("sdo 15 0x6004 0 --protocol canopen").ok().err())
        .doesNotContain("decimal");
  }

  @Test
  void theAdvisedSaveCommandNamesTheProtocol() {
    assertThat(shell.run("write 15 6200=10 --protocol canopen").ok().err())
        .contains("trunktap save 15 --protocol canopen");
  }
}
