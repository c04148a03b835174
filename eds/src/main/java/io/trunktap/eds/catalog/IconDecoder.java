package io.trunktap.eds.catalog;

import io.trunktap.eds.model.Bytes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.commons.imaging.formats.ico.IcoImageParser;
import org.apache.commons.imaging.formats.ico.IcoImagingParameters;

/** Picks an icon file's best picture, and checks its stated size before a decoder allocates it. */
final class IconDecoder {
  private static final int MAX_SIDE = 1024;
  private static final int HEADER = 6;
  private static final int ENTRY = 16;
  private static final int BITMAP_HEADER = 40;
  private static final Bytes PNG = Bytes.of(0x89, 'P', 'N', 'G');

  private IconDecoder() {}

  static boolean isPng(byte[] content, int offset) {
    return content.length - offset >= 4
        && Arrays.equals(content, offset, offset + 4, PNG.toArray(), 0, 4);
  }

  static IconImage decode(String name, byte[] content) {
    try {
      BufferedImage image = isPng(content, 0) ? png(content) : ico(content);
      int width = image.getWidth();
      return new IconImage(
          width, image.getHeight(), image.getRGB(0, 0, width, image.getHeight(), null, 0, width));
    } catch (IOException | RuntimeException e) {
      // The decoders report a damaged picture by unchecked exceptions of many kinds.
      EdsException refusal =
          EdsException.about(
              name,
              "is not a usable icon. Choose an undamaged .ico or .png file of at most "
                  + MAX_SIDE
                  + " pixels a side.");
      refusal.initCause(e);
      throw refusal;
    }
  }

  private static BufferedImage png(byte[] content) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(content);
    require(header.getInt(12) == 0x49484452 && fits(header.getInt(16)) && fits(header.getInt(20)));
    // The JDK's decoder, since Commons Imaging allocates whatever length a damaged chunk states.
    BufferedImage image =
        ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(content)));
    require(image != null);
    return image;
  }

  private static BufferedImage ico(byte[] content) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    require(file.getInt(0) == 0x10000);
    int entry =
        IntStream.range(0, file.getShort(4))
            .mapToObj(i -> HEADER + i * ENTRY)
            // A width of 0 means 256; the colour depth breaks ties.
            .max(
                Comparator.<Integer>comparingInt(at -> (file.get(at) - 1) & 0xFF)
                    .thenComparingInt(at -> file.getShort(at + 6)))
            .orElseThrow();
    int offset = file.getInt(entry + 12);
    int size = Math.min(file.getInt(entry + 8), content.length - offset);
    require(offset > 0 && size > 0);
    if (isPng(content, offset)) {
      return png(Arrays.copyOfRange(content, offset, offset + size));
    }
    // A bitmap's height counts its transparency mask too.
    require(
        file.getInt(offset) == BITMAP_HEADER
            && fits(file.getInt(offset + 4))
            && fits(file.getInt(offset + 8) / 2));
    boolean runLengths = file.getInt(offset + 16) != 0 && file.getInt(offset + 16) != 3;
    require(
        !runLengths
            && file.getShort(offset + 14) <= 32
            && Integer.compareUnsigned(file.getInt(offset + 32), 256) <= 0);
    ByteBuffer single = ByteBuffer.allocate(HEADER + ENTRY + size).order(ByteOrder.LITTLE_ENDIAN);
    single
        .putInt(0x10000)
        .putShort((short) 1)
        .put(content, entry, 8)
        .putInt(size)
        .putInt(HEADER + ENTRY)
        .put(content, offset, size);
    return new IcoImageParser().getBufferedImage(single.array(), new IcoImagingParameters());
  }

  private static boolean fits(int side) {
    return side > 0 && side <= MAX_SIDE;
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("a header is out of range");
    }
  }
}
