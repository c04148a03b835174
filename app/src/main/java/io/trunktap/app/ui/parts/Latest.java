package io.trunktap.app.ui.parts;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/** Hands values from any thread to the JavaFX thread, dropping those that it has no time for. */
public final class Latest<T> implements Consumer<T> {
  private final AtomicReference<@Nullable T> waiting = new AtomicReference<>();
  private final Consumer<T> receiver;

  public Latest(Consumer<T> receiver) {
    this.receiver = receiver;
  }

  @Override
  public void accept(T value) {
    if (waiting.getAndSet(value) == null) {
      Platform.runLater(() -> receiver.accept(Objects.requireNonNull(waiting.getAndSet(null))));
    }
  }
}
