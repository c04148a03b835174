package io.trunktap.app.ui.parts;

import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** How a piece of news weighs. Each has an icon, so that colour never stands alone. */
public enum Tone {
  NEUTRAL(Feather.INFO),
  GOOD(Feather.CHECK_CIRCLE),
  WARNING(Feather.ALERT_TRIANGLE),
  BAD(Feather.X_OCTAGON);

  private final Ikon icon;

  Tone(Ikon icon) {
    this.icon = icon;
  }

  /** A new icon in this tone's colour. */
  public FontIcon icon() {
    return icon(icon);
  }

  /** Any icon in this tone's colour. */
  public FontIcon icon(Ikon code) {
    FontIcon graphic = new FontIcon(code);
    apply(graphic);
    return graphic;
  }

  /** Marks a node with this tone and no other, for the style sheet. */
  public void apply(Node node) {
    for (Tone tone : values()) {
      node.pseudoClassStateChanged(
          PseudoClass.getPseudoClass("tone-" + tone.name().toLowerCase(Locale.ROOT)), tone == this);
    }
  }
}
