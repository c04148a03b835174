package io.trunktap.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trunktap.app.project.Project;
import io.trunktap.app.project.ProjectFile;
import io.trunktap.app.session.BusSettings;
import io.trunktap.can.adapters.BusAddress;
import io.trunktap.eds.model.Protocol;
import io.trunktap.sim.SimulatedDevice;
import io.trunktap.sim.SimulatedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectCommandsTest {
  @TempDir Path folder;
  private Shell shell;
  private Path file;

  @BeforeEach
  void backUpAConfiguredNetwork() {
    shell = new Shell(folder.resolve("home"), Protocol.DEVICENET);
    file = folder.resolve("line.trunktap");
    shell.run("write 4 resolution=1024 range=65536 preset=500 work-area-low=9").ok();
    shell.run("write 8 direction=ccw").ok();
    assertThat(shell.run("backup", file).ok().err())
        .contains("Node 0 has no description, so only its identity");
  }

  private SimulatedDevice swap(int address, SimulatedModel model) {
    shell.simulation.remove(shell.device(address));
    return shell.simulation.add(model, address);
  }

  @Test
  void turningShaftsAreNoDifferenceAndASecondBackupIsTheSameFile() throws IOException {
    String first = Files.readString(file);

    assertThat(shell.run("diff --json", file).ok().json().get("differences")).isEmpty();
    shell.run("backup", file).ok();
    assertThat(file).hasContent(first);
  }

  @Test
  void backingUpAnUnrestoredSpareKeepsTheOldUnitsValues() throws IOException {
    Path kept = folder.resolve("line.trunktap.bak");
    String before = Files.readString(file);
    shell.run("backup", file).ok();
    assertThat(kept).doesNotExist();

    swap(4, SimulatedModel.TWK);
    assertThat(shell.run("backup", file).ok().err()).contains("is kept in " + kept);

    assertThat(kept).hasContent(before);
    shell.run("restore --yes", kept).ok();
    assertThat(shell.read(4, "resolution")).isEqualTo("1024");
  }

  @Test
  void diffNamesSettingsAndMissingDevices() {
    shell.powerCycle(8);
    shell.simulation.remove(shell.device(5));

    Shell.Result result = shell.run("diff --json", file);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.json().get("differences"))
        .map(JsonNode::toString)
        .containsExactly(
            "{\"address\":5,\"name\":\"Device\",\"file\":\"Pepperl+Fuchs Absolute encoder\",\"device\":null}",
            "{\"address\":8,\"name\":\"Counting direction\",\"file\":\"ccw\",\"device\":\"cw\"}");
  }

  @Test
  void restoreGivesAnotherUnitOnlyWhatDiffersAndNeverThePreset() {
    SimulatedDevice spare = swap(4, SimulatedModel.TWK);
    assertThat(shell.run("restore", file).status()).as("without --yes or a terminal").isEqualTo(2);
    assertThat(spare.settingWrites()).isZero();

    Shell.Result result = shell.run("restore --yes --save", file).ok();

    assertThat(result.err())
        .contains("serial number differs", "needs its preset set again", "last preset was 500");
    assertThat(spare.settingWrites()).isEqualTo(4);
    assertThat(shell.simulation.devices().stream().filter(device -> device.eepromWrites() > 0))
        .containsExactly(spare);
    shell.powerCycle(4);
    assertThat(shell.read(4, "preset")).isEqualTo("0");
    shell.run("diff", file).ok();
  }

  @Test
  void restoreLeavesScalingOffIfTheProjectHasItOff() {
    shell.run("write 8 resolution=256 scaling=off").ok();

    shell.run("restore --yes --node 8", file).ok();

    assertThat(shell.read(8, "scaling")).isEqualTo("off");
    assertThat(shell.read(8, "resolution")).isEqualTo("65536");
  }

  @Test
  void anotherModelStopsTheWholeRestore() {
    shell.powerCycle(4);
    int writes = shell.device(4).settingWrites();
    SimulatedDevice other = swap(8, SimulatedModel.TWK);

    Shell.Result result = shell.run("restore --yes", file);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("Node 8 is TWK", "Datalogic");
    assertThat(other.settingWrites()).isZero();
    assertThat(shell.device(4).settingWrites()).isEqualTo(writes);
  }

  @Test
  void aFailureSaysWhatWasAndWasNotWritten() {
    shell.run("write 3 direction=ccw").ok();
    shell.run("backup", file).ok();
    swap(3, SimulatedModel.IFM_SECOND_SET);
    shell.powerCycle(8);

    Shell.Result result = shell.run("restore --yes", file);

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out())
        .contains(
            "Written and read back: \"Rotational direction\" = ccw. Refused: \"Resolution per revolution\" = 8192. Not sent: \"Total resolution\" = 33554432.");
    assertThat(result.err()).contains("Node 8 was not restored");
  }

  @Test
  void aBackupKeepsMissingDevicesAndNeverReplacesAnotherFile() throws IOException {
    shell.simulation.remove(shell.device(4));
    assertThat(shell.run("backup", file).ok().err()).contains("keeps its earlier values");
    assertThat(ProjectFile.read(file).node(4)).isPresent();

    Path notes = Files.writeString(folder.resolve("notes.txt"), "my notes");
    assertThat(shell.run("backup", notes).status()).isEqualTo(2);
    assertThat(notes).hasContent("my notes");
  }

  @Test
  void aProjectNeverChoosesARealBus() {
    ProjectFile.write(
        file,
        ProjectFile.read(file)
            .on(
                new BusSettings(
                    BusAddress.parse("socketcan:can7"), Protocol.DEVICENET, Optional.empty(), 62)));

    Shell.Result result = shell.run("restore --yes", file);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("Add --bus socketcan:can7");
  }

  @Test
  void theReportMarksChangesAndKeepsNamesAsText() throws IOException {
    Project project = ProjectFile.read(file);
    ProjectFile.write(
        file, project.with(project.node(4).orElseThrow().named("=cmd|<script>\"", "</dd>&")));

    shell.run("report", file, "-o", folder.resolve("r.html")).ok();
    shell.run("report", file, "-o", folder.resolve("r.csv")).ok();

    assertThat(Files.readString(folder.resolve("r.html")))
        .contains(
            "<svg",
            "=cmd|&lt;script&gt;&quot;",
            "&lt;/dd&gt;&amp;",
            "<tr class=\"changed\"><td>4</td><td>Resolution per revolution</td><td>1024</td>")
        .doesNotContain("<script", "src=", "href=");
    assertThat(Files.readAllLines(folder.resolve("r.csv")))
        .contains(
            "4,\"'=cmd|<script>\"\"\",Parameter,4,Resolution per revolution,1024,steps,8192,yes");
    assertThat(shell.run("report", file, "-o", file).status()).isEqualTo(2);
  }

  @Test
  void aSilentBusIsNoAnswerRatherThanADifference() {
    shell.simulation.faults().onlyFromDevices(true);
    shell.simulation.faults().loseFrames(1);

    Shell.Result result = shell.run("diff", file);

    assertThat(result.status()).isEqualTo(4);
    assertThat(result.err()).contains("Nothing was compared");
  }

  @Test
  void aRestoreWithNothingToDoSaysSo() {
    assertThat(shell.run("restore", file).ok().out()).contains("Nothing had to be written");
  }

  @Test
  void aRestoreThatWasToSaveSaysSoIfItSavesNothing() {
    assertThat(shell.run("restore --yes --save", file).ok().err())
        .contains("Not saved, as no setting differs", "Node 4", "--node");
    assertThat(shell.device(4).eepromWrites()).isZero();
  }
}
