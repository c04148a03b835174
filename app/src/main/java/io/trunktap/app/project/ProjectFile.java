package io.trunktap.app.project;

import com.fasterxml.jackson.databind.JsonNode;
import io.trunktap.app.session.FileException;
import io.trunktap.app.session.UserFiles;
import io.trunktap.eds.json.JsonText;
import io.trunktap.eds.model.InvalidValueException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes {@code .trunktap} files. Reading one touches no bus and no other file. */
public final class ProjectFile {
  public static final String EXTENSION = ".trunktap";

  /** 127 different devices of 2,000 parameters each stay below this. */
  private static final long LARGEST = 128L << 20;

  private ProjectFile() {}

  /**
   * Reads a project, and leaves the file as it is.
   *
   * @throws InvalidValueException if it is damaged, no project, or from a newer version
   * @throws FileException if it cannot be read
   */
  public static Project read(Path file) {
    return ProjectJson.read(parse(file), file.toString());
  }

  static JsonNode parse(Path file) {
    try {
      if (Files.size(file) > LARGEST) {
        throw new InvalidValueException(
            file
                + " is larger than the "
                + (LARGEST >> 20)
                + " MB that a project may have, so it is no project.");
      }
      return JsonText.parse(Files.readAllBytes(file), file.toString());
    } catch (IOException e) {
      throw FileException.reading(file, e);
    }
  }

  /** Writes a project so that, whatever happens, the file is the old one or the new one. */
  public static Path write(Path file, Project project) {
    return UserFiles.write(file, JsonText.print(ProjectJson.write(project)));
  }

  /** A project's name: that of its file, without the extension. */
  public static String title(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(EXTENSION) ? name.substring(0, name.length() - EXTENSION.length()) : name;
  }
}
