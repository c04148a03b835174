package io.trunktap.can.capture;

import io.trunktap.eds.model.PlainText;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A capture file cannot be read or written. The message names the file, the place and why. */
public class CaptureException extends RuntimeException {
  CaptureException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The verb is "read" or "write". */
  static CaptureException of(String verb, Path file, IOException cause) {
    String reason;
    if (Files.isDirectory(file)) {
      reason = "it is a folder. Name a file";
    } else if (cause instanceof NoSuchFileException) {
      reason = "the file or its folder does not exist. Check the path";
    } else if (cause instanceof AccessDeniedException) {
      reason = "you have no permission";
    } else {
      reason = String.valueOf(cause.getMessage());
    }
    return new CaptureException(
        PlainText.of("Cannot " + verb + " " + file + ": " + reason + "."), cause);
  }
}
