package io.trunktap.eds.catalog;

import io.trunktap.eds.model.PlainText;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A file cannot be read or stored. The message names it, says why, and what to do next. */
public final class EdsException extends RuntimeException {
  EdsException(String message) {
    super(message);
  }

  /** For a failure to do something, such as "read", with a file. */
  EdsException(String verb, Object file, IOException cause) {
    super("Cannot " + verb + " " + PlainText.of(file.toString()) + ": " + reason(cause), cause);
  }

  /** For a file whose content is of no use; {@code why} goes on from its name. */
  static EdsException about(Object file, String why) {
    return new EdsException(PlainText.of(file.toString()) + " " + why);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder. Check the name.";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission is denied. Check who owns it and its folder.";
    }
    if (cause instanceof FileAlreadyExistsException inTheWay) {
      return "the file " + inTheWay.getFile() + " is in the way. Move it.";
    }
    String why =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return PlainText.of(Objects.requireNonNullElse(why, "the system gave no reason")) + ".";
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
