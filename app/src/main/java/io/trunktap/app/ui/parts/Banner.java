package io.trunktap.app.ui.parts;

import atlantafx.base.theme.Styles;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A strip that shows the latest notice until it is dismissed, and takes no room without one. */
public final class Banner extends HBox {

  /** Shows whatever {@code notice} holds; the close button sets it to null. */
  public Banner(String id, ObjectProperty<@Nullable Notice> notice) {
    setId(id);
    getStyleClass().add("banner");
    Button close =
        new Action(id + "-close", "Dismiss", Feather.X, () -> notice.set(null)).iconButton();
    Runnable show =
        () -> {
          Notice now = notice.get();
          setVisible(now != null);
          setManaged(now != null);
          if (now != null) {
            now.tone().apply(this);
            getChildren().setAll(Layouts.grow(now.label()), close);
            now.remedy().ifPresent(remedy -> getChildren().add(1, remedy.button(Styles.SMALL)));
          }
        };
    notice.addListener((source, before, now) -> show.run());
    show.run();
  }
}
