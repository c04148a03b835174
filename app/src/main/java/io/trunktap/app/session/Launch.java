package io.trunktap.app.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * What the window is started with.
 *
 * @param bus a bus to select; the window goes online by itself only on the demo
 * @param edsPaths files and folders to use beside the catalogue
 */
public record Launch(
    Home home, Optional<BusSettings> bus, List<Path> edsPaths, Optional<Path> project) {
  public Launch {
    edsPaths = List.copyOf(edsPaths);
  }

  /** The version of this program. */
  public static String version() {
    return Objects.requireNonNullElse(
        Launch.class.getPackage().getImplementationVersion(), "(not packaged)");
  }
}
