package io.trunktap.app.ui.monitor;

import java.util.OptionalDouble;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/** The angle within one revolution, clockwise from the top. */
final class Dial extends Canvas {
  private static final double SIZE = 128;
  private static final int TICKS = 24;

  Dial() {
    super(SIZE, SIZE);
    setId("dial");
  }

  void draw(OptionalDouble angle, boolean stale, Palette palette) {
    GraphicsContext pen = getGraphicsContext2D();
    pen.clearRect(0, 0, SIZE, SIZE);
    pen.save();
    pen.translate(SIZE / 2, SIZE / 2);
    double radius = SIZE / 2 - 3;
    pen.setStroke(palette.grid());
    pen.setLineWidth(3);
    pen.strokeOval(-radius, -radius, 2 * radius, 2 * radius);
    pen.setStroke(palette.faint());
    for (int tick = 0; tick < TICKS; tick++) {
      boolean major = tick % 6 == 0;
      pen.setLineWidth(major ? 2 : 1);
      pen.strokeLine(0, 4 - radius, 0, (major ? 14 : 9) - radius);
      pen.rotate(360.0 / TICKS);
    }
    pen.setFill(palette.faint());
    pen.setFont(Font.font(10));
    pen.setTextAlign(TextAlignment.CENTER);
    pen.fillText("0\u00B0", 2, 27 - radius);
    if (angle.isPresent()) {
      pen.rotate(angle.getAsDouble());
      pen.setFill(stale ? palette.faint() : palette.line());
      pen.fillPolygon(new double[] {-3.5, 0, 3.5}, new double[] {8, 8 - radius, 8}, 3);
    }
    pen.fillOval(-5, -5, 10, 10);
    pen.restore();
  }
}
