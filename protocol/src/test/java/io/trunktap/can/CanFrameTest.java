package io.trunktap.can;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.InvalidValueException;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CanFrameTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"42B#3ECB00", "000#", "1FFFFFFF#01", "00000001#", "705#R", "705#R1", "123##0AABB"})
  void writesWhatItReads(String text) {
    assertThat(CanFrame.parse(text)).hasToString(text);
  }

  @Test
  void onlyStandardDataFramesArePlain() {
    assertThat(CanFrame.parse("42b#3ecb00")).isEqualTo(CanFrame.of(0x42B, Bytes.of(0x3E, 0xCB, 0)));
    assertThat(
            Stream.of("42B#", "0000042B#", "42B#R", "42B##0").map(t -> CanFrame.parse(t).isPlain()))
        .containsExactly(true, false, false, false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "42B",
        "#00",
        "800#",
        "20000000#",
        "FFFFFFFF#",
        "4G1#",
        "123#0",
        "123#R9",
        "123#001122334455667788"
      })
  void refusesWhatIsNoFrame(String text) {
    assertThatThrownBy(() -> CanFrame.parse(text)).isInstanceOf(InvalidValueException.class);
  }

  @Test
  void anEmptyFrameOfZerosHasSixStuffBits() {
    // 34 zeros, the CRC included, then 13 bits that are never stuffed.
    assertThat(CanFrame.parse("000#").wireBits()).isEqualTo(34 + 6 + 13);
    assertThat(BitRate.K125.nanos(CanFrame.parse("000#"))).isEqualTo(53 * 8000);
  }

  @Test
  void wireBitsAgreeWithLongDivisionAndStuffingOnText() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      byte[] data = new byte[random.nextInt(9)];
      random.nextBytes(data);
      boolean extended = random.nextBoolean();
      int id = random.nextInt(extended ? 1 << 29 : 1 << 11);
      String head = extended ? bits(id >> 18, 11) + "11" + bits(id, 18) : bits(id, 11);
      StringBuilder text = new StringBuilder("0" + head + "000" + bits(data.length, 4));
      for (byte octet : data) {
        text.append(bits(octet, 8));
      }
      BigInteger rest = new BigInteger(text.toString(), 2).shiftLeft(15);
      while (rest.bitLength() > 15) {
        rest = rest.xor(BigInteger.valueOf(0xC599).shiftLeft(rest.bitLength() - 16));
      }
      text.append(bits(rest.intValue(), 15));
      for (int end = 5; end <= text.length(); end++) {
        if (text.substring(end - 5, end).matches("0{5}|1{5}")) {
          text.insert(end, text.charAt(end - 1) == '0' ? '1' : '0');
        }
      }
      CanFrame frame = new CanFrame(id, extended, CanFrame.Kind.DATA, Bytes.copyOf(data));
      assertThat(frame.wireBits()).as("%s", frame).isEqualTo(text.length() + 13);
    }
  }

  @Test
  void aRemoteFrameCarriesNoData() {
    assertThat(CanFrame.parse("705#R8").wireBits()).isBetween(47, 55);
  }

  private static String bits(int value, int width) {
    return Long.toBinaryString(1L << width | value & (1L << width) - 1).substring(1);
  }
}
