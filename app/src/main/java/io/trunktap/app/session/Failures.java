package io.trunktap.app.session;

import io.trunktap.can.BusException;
import io.trunktap.can.capture.CaptureException;
import io.trunktap.eds.catalog.EdsException;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.PlainText;
import io.trunktap.failure.DeviceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;

/** Tells the failures that a user can act on from the program's own faults, and logs the latter. */
public final class Failures {
  private static final int LOG_BYTES = 1_000_000;
  private static final int LOG_FILES = 5;

  private Failures() {}

  /** Whether the failure's own message says all that the user needs. */
  public static boolean isExpected(Throwable failure) {
    return failure instanceof DeviceException
        || failure instanceof BusException
        || failure instanceof InvalidValueException
        || failure instanceof EdsException
        || failure instanceof FileException
        || failure instanceof CaptureException
        || failure instanceof InvalidPathException;
  }

  /** The words for any failure. An unexpected one is first written to the rotating log. */
  public static String explain(Throwable failure, Home home) {
    if (failure instanceof InvalidPathException path) {
      return PlainText.quote(path.getInput())
          + " cannot be a file's name: "
          + path.getReason()
          + ". Check the name.";
    }
    if (isExpected(failure)) {
      return String.valueOf(failure.getMessage());
    }
    String what = "TrunkTap met an error of its own (" + failure + "). ";
    try {
      log(failure, home.logs());
      return what + "The details are in " + home.logs() + ".";
    } catch (IOException e) {
      return what + "The log in " + home.logs() + " cannot be written either: " + e.getMessage();
    }
  }

  private static synchronized void log(Throwable failure, Path folder) throws IOException {
    Files.createDirectories(folder);
    FileHandler file =
        new FileHandler(
            folder.toString().replace("%", "%%") + "/trunktap-%g.log", LOG_BYTES, LOG_FILES, true);
    try {
      file.setEncoding("UTF-8");
      file.setFormatter(new SimpleFormatter());
      LogRecord entry =
          new LogRecord(
              Level.SEVERE, "Unexpected error on thread " + Thread.currentThread().getName());
      entry.setThrown(failure);
      file.publish(entry);
    } finally {
      file.close();
    }
  }
}
