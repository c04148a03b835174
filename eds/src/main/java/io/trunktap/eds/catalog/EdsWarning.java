package io.trunktap.eds.catalog;

/**
 * Something odd in a file that loaded all the same.
 *
 * @param line counted from 1
 */
public record EdsWarning(int line, String message) {
  @Override
  public String toString() {
    return "line " + line + ": " + message;
  }
}
