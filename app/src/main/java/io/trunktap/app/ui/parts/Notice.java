package io.trunktap.app.ui.parts;

import java.util.Optional;
import javafx.scene.control.Label;

/** A piece of news for the user. A {@link Banner} offers its remedy as a button. */
public record Notice(Tone tone, String text, Optional<Action> remedy) {

  public Notice(Tone tone, String text) {
    this(tone, text, Optional.empty());
  }

  /** The notice as a wrapping label with its icon. */
  public Label label() {
    Label label = Layouts.text(text);
    label.setGraphic(tone.icon());
    label.setGraphicTextGap(8);
    return label;
  }
}
