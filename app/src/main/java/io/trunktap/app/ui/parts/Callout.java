package io.trunktap.app.ui.parts;

import javafx.animation.PauseTransition;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** A short note that appears for a few seconds, or until the next key, and takes no focus. */
final class Callout {
  private static final Duration SHOWN = Duration.seconds(5);

  private Callout() {}

  static Tooltip tooltip(String text) {
    Tooltip tip = new Tooltip(text);
    tip.setWrapText(true);
    tip.setMaxWidth(420);
    tip.setShowDelay(Duration.millis(400));
    tip.setShowDuration(Duration.seconds(20));
    return tip;
  }

  /** Shows the note under {@code anchor}, or without one under the menu bar. */
  static void show(@Nullable Node anchor, String text) {
    Tooltip tip = tooltip(text);
    tip.setId("callout");
    tip.setAutoHide(true);
    tip.setConsumeAutoHidingEvents(false);
    tip.getScene().addEventFilter(KeyEvent.KEY_PRESSED, event -> tip.hide());
    Bounds place = anchor == null ? null : anchor.localToScreen(anchor.getBoundsInLocal());
    if (place != null) {
      tip.show(anchor, place.getMinX(), place.getMaxY());
    } else {
      Window.getWindows().stream()
          .filter(Stage.class::isInstance)
          .findFirst()
          .ifPresent(window -> tip.show(window, window.getX() + 80, window.getY() + 60));
    }
    PauseTransition pause = new PauseTransition(SHOWN);
    pause.setOnFinished(event -> tip.hide());
    pause.play();
  }
}
