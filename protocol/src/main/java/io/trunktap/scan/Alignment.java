package io.trunktap.scan;

/** The boundary on which each node's data starts in the input table. */
public enum Alignment {
  BYTE(1, "byte"),
  WORD(2, "word"),
  DOUBLE_WORD(4, "double word");

  private final int bytes;
  private final String title;

  Alignment(int bytes, String title) {
    this.bytes = bytes;
    this.title = title;
  }

  public int bytes() {
    return bytes;
  }

  int roundUp(int offset) {
    return (offset + bytes - 1) / bytes * bytes;
  }

  @Override
  public String toString() {
    return title;
  }
}
