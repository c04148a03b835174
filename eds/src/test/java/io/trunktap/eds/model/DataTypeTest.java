package io.trunktap.eds.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTypeTest {
  @ParameterizedTest
  @CsvSource({
    "BOOL,01,1",
    "SINT,80,-128",
    "INT,FE FF,-2",
    "INT24,00 00 80,-8388608",
    "UINT,97 01,407",
    "UDINT,00 00 80 00,8388608",
    "ULINT,FF FF FF FF FF FF FF FF,18446744073709551615",
    "REAL,00 00 C0 3F,1.5",
    "LREAL,00 00 00 00 00 00 F8 BF,-1.5",
    "SHORT_STRING,02 41 B0,A°",
    "STRING,01 00 41,A",
    "VISIBLE_STRING,41 42,AB",
    "BYTES,01 02,01 02"
  })
  void bytesAreLittleEndian(DataType type, String hex, String text) {
    Value value = type.decode(Bytes.parse(hex));
    assertThat(value).hasToString(text);
    assertThat(type.encode(value)).hasToString(hex);
  }

  @Test
  void paddingIsIgnoredButAShortReplyIsNot() {
    assertThat(DataType.USINT.decode(Bytes.of(7, 0))).isEqualTo(Value.of(7));
    assertThat(DataType.VISIBLE_STRING.decode(Bytes.of('A', 0, 'x'))).hasToString("A");
    assertThatThrownBy(() -> DataType.UDINT.decode(Bytes.of(1, 2)))
        .hasMessageContaining("needs 4 bytes");
    assertThatThrownBy(() -> DataType.SHORT_STRING.decode(Bytes.of(5, 'A')))
        .hasMessageContaining("needs 6 bytes");
  }

  @Test
  void encodingNeverCutsAValue() {
    assertThatThrownBy(() -> DataType.USINT.encode(Value.of(256)))
        .isInstanceOf(InvalidValueException.class);
    assertThatThrownBy(() -> DataType.SHORT_STRING.encode(new Value.Text("x".repeat(256))))
        .isInstanceOf(InvalidValueException.class);
    assertThatThrownBy(() -> DataType.STRING.encode(new Value.Text("Ω")))
        .isInstanceOf(InvalidValueException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"BOOL", "SINT", "UINT24", "LINT", "LWORD"})
  void holdsExactlyItsRange(DataType type) {
    assertThat(
            Stream.of(
                    type.least().subtract(BigInteger.ONE),
                    type.least(),
                    type.greatest(),
                    type.greatest().add(BigInteger.ONE))
                .map(type::holds))
        .containsExactly(false, true, true, false);
  }

  @Property(seed = "1", tries = 300)
  void numbersReadInEveryRadix(@ForAll long number) {
    BigInteger wide = BigInteger.valueOf(number).shiftLeft(3);
    String sign = number < 0 ? "-" : "+";
    for (String text :
        List.of("0" + wide.abs(), "0X" + wide.abs().toString(16), "0b" + wide.abs().toString(2))) {
      assertThat(Numbers.parse(sign + text)).contains(wide);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "0x", "0x-1", "1.0", "1 2", "0b2", "\u0663"})
  void otherTextIsNoNumber(String text) {
    assertThat(Numbers.parse(text)).isEmpty();
  }
}
