package io.trunktap.app.ui.monitor;

import javafx.scene.paint.Color;

/** The theme's colours, for what is drawn on a canvas and so takes no style sheet. */
record Palette(Color text, Color faint, Color grid, Color line, Color mark) {
  private static final Palette LIGHT =
      new Palette(
          Color.web("#24292f"),
          Color.web("#57606a"),
          Color.web("#d8dee4"),
          Color.web("#0969da"),
          Color.web("#9a6700"));
  private static final Palette DARK =
      new Palette(
          Color.web("#c9d1d9"),
          Color.web("#8b949e"),
          Color.web("#30363d"),
          Color.web("#58a6ff"),
          Color.web("#d29922"));

  static Palette of(boolean dark) {
    return dark ? DARK : LIGHT;
  }
}
