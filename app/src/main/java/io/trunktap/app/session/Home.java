package io.trunktap.app.session;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The per-user folder that holds the catalogue, settings and logs. */
public record Home(Path folder) {

  /** {@code TRUNKTAP_HOME}, or the place where this system keeps such data. */
  public static Home locate() {
    Path user = Path.of(System.getProperty("user.home"));
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    Path usual;
    if (system.startsWith("windows")) {
      usual = variable("APPDATA").orElse(user).resolve("TrunkTap");
    } else if (system.startsWith("mac")) {
      usual = user.resolve("Library/Application Support/TrunkTap");
    } else {
      usual = variable("XDG_DATA_HOME").orElse(user.resolve(".local/share")).resolve("trunktap");
    }
    return new Home(variable("TRUNKTAP_HOME").orElse(usual));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank()).map(Path::of);
  }

  public Path catalog() {
    return folder.resolve("catalogue");
  }

  public Path logs() {
    return folder.resolve("logs");
  }
}
