package io.trunktap.app.ui.parts;

import static io.trunktap.app.ui.parts.SystemFilePicker.withExtensionOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemFilePickerTest {
  @TempDir Path folder;

  @Test
  void aBareNameGetsTheExtensionUnlessThatWouldReplaceAFileUnasked() throws IOException {
    Path bare = folder.resolve("line");
    assertThat(withExtensionOf("Untitled.trunktap", bare)).hasFileName("line.trunktap");
    assertThat(withExtensionOf("a.html", folder.resolve("line.csv"))).hasFileName("line.csv");

    Files.createFile(folder.resolve("line.trunktap"));
    assertThat(withExtensionOf("Untitled.trunktap", bare)).isEqualTo(bare);
  }
}
