package io.trunktap.app.ui.state;

import io.trunktap.app.ui.parts.Latest;
import java.util.function.Consumer;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** Work in the background, with its progress. */
public final class Job {
  private final StringProperty title = new SimpleStringProperty();
  private final DoubleProperty progress = new SimpleDoubleProperty(-1);
  private final Latest<Runnable> updates = new Latest<>(Runnable::run);
  private final String name;
  private final Thread thread;

  Job(String name, Consumer<Job> work) {
    this.name = name;
    title.set(name);
    thread = new Thread(() -> work.accept(this), "trunktap-job");
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  public ReadOnlyStringProperty title() {
    return title;
  }

  /** From 0 to 1, or -1 while it cannot be told. */
  public ReadOnlyDoubleProperty progress() {
    return progress;
  }

  /** Tells how far the work is. Any thread may call it. */
  public void report(int done, int total) {
    updates.accept(
        () -> {
          title.set(name + ": " + done + " of " + total);
          progress.set((double) done / Math.max(1, total));
        });
  }

  public void cancel() {
    thread.interrupt();
  }
}
