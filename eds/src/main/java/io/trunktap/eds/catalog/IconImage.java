package io.trunktap.eds.catalog;

import java.nio.file.Path;

/** The pixels of a device's icon. Immutable. */
public final class IconImage {
  private final int width;
  private final int height;
  private final int[] argb;

  IconImage(int width, int height, int[] argb) {
    this.width = width;
    this.height = height;
    this.argb = argb;
  }

  /**
   * Reads the largest picture of an {@code .ico} file, or a {@code .png} file.
   *
   * @throws EdsException if it is neither, is damaged, or is over 1024 pixels wide or high
   */
  public static IconImage read(Path file) {
    return read(file.toString(), EdsFiles.content(file));
  }

  /** As {@link #read(Path)}; {@code name} names the content in errors. */
  public static IconImage read(String name, byte[] content) {
    return IconDecoder.decode(name, content);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Row by row from the top left; alpha is in the high byte, and not premultiplied. */
  public int[] argb() {
    return argb.clone();
  }
}
