package io.trunktap.app.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.trunktap.app.session.Home;
import io.trunktap.eds.model.InvalidValueException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
  @Test
  void aDraftThatCannotBeReadHidesNoOtherAndIsLeftAlone(@TempDir Path home) throws IOException {
    Project project = ProjectFile.read(Path.of("src/test/resources/format-1.trunktap"));
    Recovery recovery = new Recovery(new Home(home));
    recovery.keep(Optional.empty(), project);
    Path folder = home.resolve("recovery");
    try (Stream<Path> copies = Files.list(folder)) {
      Files.move(copies.findFirst().orElseThrow(), folder.resolve("2-1.json"));
    }
    Path damaged = Files.writeString(folder.resolve("1-1.json"), "{");

    Recovery.Draft draft = recovery.find().orElseThrow();

    assertThat(draft.project()).isEqualTo(project);
    recovery.discard(draft);
    assertThatExceptionOfType(InvalidValueException.class)
        .isThrownBy(recovery::find)
        .withMessageContaining(damaged.toString());
  }
}
