package io.trunktap.eds.model;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Decodes text that is not clean UTF-8: Windows-1252, or UTF-8 with a few such bytes in it. */
final class LegacyText {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private LegacyText() {}

  static String decode(byte[] content, Warnings warnings) {
    String high = highHalf();
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(content);
    CharBuffer out = CharBuffer.allocate(content.length);
    int strays = 0;
    int firstStray = 0;
    while (utf8.decode(in, out, true).isError()) {
      firstStray = strays++ == 0 ? in.position() : firstStray;
      out.put(high.charAt(in.get() & 0x7F));
    }
    out.flip();
    char[] chars = out.array();
    int sequences = -strays;
    for (int i = 0, end = out.limit(); i < end; i++) {
      sequences += chars[i] > 0x7F ? 1 : 0;
    }
    if (sequences >= strays) {
      if (strays > 0) {
        warnings.add(
            lineAt(content, firstStray), "A byte here is not UTF-8, and is read as Windows-1252.");
      }
      return out.toString();
    }
    String text = new String(content, WINDOWS);
    for (int i = 0; i + 2 < text.length(); i++) {
      if (content[i] < 0 && looksForeign(text, i)) {
        warnings.add(
            lineAt(content, i),
            "The text is read as Windows-1252, but may be in another code page. If names look wrong, save the file as UTF-8.");
        break;
      }
    }
    return text;
  }

  /** Western text seldom has three accented letters in a row, or a symbol beside one. */
  private static boolean looksForeign(String text, int at) {
    return isHigh(text.charAt(at))
        && isHigh(text.charAt(at + 1))
        && (isHigh(text.charAt(at + 2))
            || !Character.isLetter(text.charAt(at))
            || !Character.isLetter(text.charAt(at + 1)));
  }

  private static boolean isHigh(char c) {
    return c > 0x7F && c != 0xA0;
  }

  private static String highHalf() {
    return new String(Bytes.of(IntStream.range(0x80, 0x100).toArray()).toArray(), WINDOWS);
  }

  private static int lineAt(byte[] content, int offset) {
    String before = new String(content, 0, offset, StandardCharsets.ISO_8859_1);
    return 1 + (int) FileText.unixLines(before).chars().filter(c -> c == '\n').count();
  }
}
