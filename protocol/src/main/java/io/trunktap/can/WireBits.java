package io.trunktap.can;

/** Counts a frame's bits on the wire by laying them out, since stuffing depends on the CRC. */
final class WireBits {
  private static final int CRC_POLYNOMIAL = 0x4599;

  /** CRC delimiter, acknowledge slot and delimiter, end of frame, intermission: never stuffed. */
  private static final int TAIL = 1 + 2 + 7 + 3;

  private int count;
  private int crc;
  private int level = -1;
  private int run;

  private WireBits() {}

  /** A CAN FD frame is counted as if it kept the nominal bit rate. */
  static int of(CanFrame frame) {
    WireBits bits = new WireBits();
    boolean remote = frame.kind() == CanFrame.Kind.REMOTE;
    bits.put(0, 1);
    if (frame.extended()) {
      bits.put(frame.id() >> 18, 11);
      bits.put(0b11, 2);
      bits.put(frame.id(), 18);
    } else {
      bits.put(frame.id(), 11);
    }
    bits.put(remote ? 0b100 : 0, 3);
    bits.put(frame.data().size(), 4);
    for (int i = 0; !remote && i < frame.data().size(); i++) {
      bits.put(frame.data().get(i), 8);
    }
    bits.put(bits.crc, 15);
    return bits.count + TAIL;
  }

  private void put(int value, int width) {
    for (int position = width - 1; position >= 0; position--) {
      int bit = value >> position & 1;
      crc = (crc << 1 ^ ((crc >> 14 & 1) == bit ? 0 : CRC_POLYNOMIAL)) & 0x7FFF;
      count++;
      run = bit == level ? run + 1 : 1;
      level = bit;
      if (run == 5) {
        count++;
        level = 1 - bit;
        run = 1;
      }
    }
  }
}
