package io.trunktap.app.ui.parts;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The system's own file dialogs, starting where the last one ended. */
public final class SystemFilePicker implements FilePicker {
  private final Window owner;
  private @Nullable File lastFolder;

  public SystemFilePicker(Window owner) {
    this.owner = owner;
  }

  @Override
  public List<Path> open(String title, Kind kind, boolean several) {
    FileChooser chooser = chooser(title, kind);
    List<File> files =
        several
            ? chooser.showOpenMultipleDialog(owner)
            : Stream.ofNullable(chooser.showOpenDialog(owner)).toList();
    return files == null ? List.of() : files.stream().map(this::remember).toList();
  }

  @Override
  public Optional<Path> folder(String title) {
    DirectoryChooser chooser = new DirectoryChooser();
    chooser.setTitle(title);
    return Optional.ofNullable(chooser.showDialog(owner)).map(this::remember);
  }

  @Override
  public Optional<Path> save(String title, Kind kind, String suggestedName) {
    FileChooser chooser = chooser(title, kind);
    chooser.setInitialFileName(suggestedName);
    return Optional.ofNullable(chooser.showSaveDialog(owner))
        .map(this::remember)
        .map(file -> withExtensionOf(suggestedName, file));
  }

  /**
   * GTK's dialog adds no extension, and a file without one is not offered again. The longer name is
   * taken only if it is free, since the dialog did not ask about replacing it.
   */
  static Path withExtensionOf(String suggestedName, Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = suggestedName.lastIndexOf('.');
    if (dot < 0 || name.contains(".") || Files.exists(file)) {
      return file;
    }
    Path extended = file.resolveSibling(name + suggestedName.substring(dot));
    return Files.exists(extended) ? file : extended;
  }

  private FileChooser chooser(String title, Kind kind) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    if (lastFolder != null && lastFolder.isDirectory()) {
      chooser.setInitialDirectory(lastFolder);
    }
    chooser
        .getExtensionFilters()
        .add(new FileChooser.ExtensionFilter(kind.name(), kind.patterns()));
    chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("All files", "*"));
    return chooser;
  }

  private Path remember(File file) {
    lastFolder = file.getParentFile();
    return file.toPath();
  }
}
