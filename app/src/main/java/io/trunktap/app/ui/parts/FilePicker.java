package io.trunktap.app.ui.parts;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Asks the user for a file. An interface, since a test cannot click a native dialog. */
public interface FilePicker {

  Kind CSV = new Kind("CSV files", List.of("*.csv"));

  /** A kind of file: its name for the user, and patterns such as {@code *.eds}. */
  record Kind(String name, List<String> patterns) {}

  /** Existing files; none if the user cancels. */
  List<Path> open(String title, Kind kind, boolean several);

  Optional<Path> folder(String title);

  Optional<Path> save(String title, Kind kind, String suggestedName);
}
