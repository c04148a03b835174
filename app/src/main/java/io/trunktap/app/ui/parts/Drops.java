package io.trunktap.app.ui.parts;

import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.Region;

/** Makes a part of the window take what is dragged onto it. */
public final class Drops {
  private Drops() {}

  /** Hands each drop that {@code wanted} accepts to {@code taker}; others pass on to the parent. */
  public static void accept(Region target, Predicate<Dragboard> wanted, Consumer<Dragboard> taker) {
    target.addEventHandler(
        DragEvent.DRAG_OVER,
        event -> {
          if (wanted.test(event.getDragboard())) {
            event.acceptTransferModes(TransferMode.COPY);
            event.consume();
          }
        });
    target.addEventHandler(
        DragEvent.DRAG_DROPPED,
        event -> {
          if (wanted.test(event.getDragboard())) {
            taker.accept(event.getDragboard());
            event.setDropCompleted(true);
            event.consume();
          }
        });
  }
}
