package io.trunktap.can.slcan;

import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.InvalidValueException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/** Turns frames into lines, and the adapter's bytes into frames and answers. */
final class SlcanCodec {

  /** What an adapter can say. */
  interface Handler {
    void onFrame(CanFrame frame);

    /** A bare CR accepts a command, and BEL refuses it. */
    void onAnswer(boolean accepted);

    /** A line that starts like a frame and is none: bytes were lost on the way. */
    void onDamage();
  }

  private static final char BEL = 7;
  private static final int LONGEST_LINE = 160;
  private static final int TIME_STAMP = 4;
  private static final int[] LENGTHS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64};

  private final StringBuilder line = new StringBuilder();

  static String encode(CanFrame frame) {
    if (frame.kind() == CanFrame.Kind.FD) {
      throw new InvalidValueException("CAN FD frames cannot be sent over SLCAN.");
    }
    boolean remote = frame.kind() == CanFrame.Kind.REMOTE;
    String head = frame.extended() ? (remote ? "R%08X" : "T%08X") : (remote ? "r%03X" : "t%03X");
    return String.format(Locale.ROOT, head, frame.id())
        + frame.data().size()
        + (remote ? "" : frame.data().hex())
        + '\r';
  }

  /** Takes the next bytes, which may begin and end anywhere in a line. */
  void decode(byte[] bytes, int count, Handler handler) {
    for (int i = 0; i < count; i++) {
      char c = (char) (bytes[i] & 0xFF);
      if (c == BEL) {
        handler.onAnswer(false);
      } else if (c == '\r') {
        String text = line.toString();
        line.setLength(0);
        if (text.isEmpty()) {
          handler.onAnswer(true);
        } else if ("tTrRdDbB".indexOf(text.charAt(0)) >= 0) {
          frame(text).ifPresentOrElse(handler::onFrame, handler::onDamage);
        }
      } else if (c == '\n') {
        line.setLength(0); // the end of a board's greeting, or the second half of CR LF
      } else if (line.length() < LONGEST_LINE) {
        line.append(c);
      }
    }
  }

  private static Optional<CanFrame> frame(String text) {
    boolean extended = Character.isUpperCase(text.charAt(0));
    int start = extended ? 10 : 5;
    if (text.length() < start || !text.chars().skip(1).allMatch(HexFormat::isHexDigit)) {
      return Optional.empty();
    }
    CanFrame.Kind kind =
        switch (text.charAt(0)) {
          case 't', 'T' -> CanFrame.Kind.DATA;
          case 'r', 'R' -> CanFrame.Kind.REMOTE;
          default -> CanFrame.Kind.FD;
        };
    long id = HexFormat.fromHexDigitsToLong(text, 1, start - 1);
    int length = LENGTHS[HexFormat.fromHexDigit(text.charAt(start - 1))];
    int end = kind == CanFrame.Kind.REMOTE ? start : start + 2 * length;
    if ((text.length() != end && text.length() != end + TIME_STAMP)
        || id > (extended ? 0x1FFF_FFFF : 0x7FF)
        || (length > 8 && kind != CanFrame.Kind.FD)) {
      return Optional.empty();
    }
    byte[] data = Arrays.copyOf(HexFormat.of().parseHex(text, start, end), length);
    return Optional.of(new CanFrame((int) id, extended, kind, Bytes.copyOf(data)));
  }
}
