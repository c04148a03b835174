package io.trunktap.app.ui.parts;

import javafx.scene.control.Label;

/** A piece of news for the user. */
public record Notice(Tone tone, String text) {

  /** The notice as a wrapping label with its icon. */
  public Label label() {
    Label label = Layouts.text(text);
    label.setGraphic(tone.icon());
    label.setGraphicTextGap(8);
    return label;
  }
}
