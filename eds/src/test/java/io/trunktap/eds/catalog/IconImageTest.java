package io.trunktap.eds.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunktap.eds.model.Bytes;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class IconImageTest {
  @Test
  void readsABitmapWithItsMask() {
    int[] pixels = IconImage.read("icon", Samples.bitmapIcon()).argb();
    assertThat(pixels).startsWith(0xFFFF0000, 0xFF0000FF, 0xFF0000FF).hasSize(4);
    assertThat(pixels[3] >>> 24).isZero();
  }

  @Test
  void readsAPngAloneOrInsideAnIcon() throws IOException {
    Bytes png = Bytes.copyOf(Samples.png());
    Bytes icon =
        Bytes.parse("0000 0100 0100 02 01 00 00 0100 2000")
            .plus(Bytes.ofNumber(png.size(), 4))
            .plus(Bytes.ofNumber(22, 4))
            .plus(png);
    for (Bytes content : List.of(png, icon)) {
      assertThat(IconImage.read("icon", content.toArray()).argb())
          .containsExactly(0x8000FF00, 0xFFFFFFFF);
    }
  }

  @Test
  void refusesAnAbsurdSize() {
    byte[] content = Samples.bitmapIcon();
    content[29] = 0x7F;
    assertThatThrownBy(() -> IconImage.read("big.ico", content))
        .hasMessageContaining("big.ico is not a usable icon");
  }
}
