package io.trunktap.time;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * A clock and a single-threaded event loop. Tasks never overlap, so state that only they touch
 * needs no lock; a task must not block. Any thread may add tasks.
 */
public interface Scheduler extends Executor {

  /** A task that has not run yet. */
  interface Alarm {
    /** An alarm that stands for no task. */
    Alarm NONE = () -> {};

    /** Keeps the task from running. Does nothing if it ran already. */
    void cancel();
  }

  /** Nanoseconds since an arbitrary start; never goes back. */
  long nanoTime();

  /** Runs a task after a delay. Tasks due at the same moment run in the order they were added. */
  Alarm schedule(Duration delay, Runnable task);

  /**
   * Waits, outside the loop, for work on the loop. Its failure is thrown as it is.
   *
   * @throws CancellationException if the thread is interrupted, which also cancels the work
   */
  <T> T await(CompletableFuture<T> work);

  @Override
  default void execute(Runnable task) {
    schedule(Duration.ZERO, task);
  }

  /** Lets time pass for a caller outside the loop. */
  default void sleep(Duration time) {
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    schedule(time, () -> over.complete(true));
    await(over);
  }

  /** Starts asynchronous work on the loop. Cancelling the result cancels that work. */
  default <T> CompletableFuture<T> submit(Supplier<CompletableFuture<T>> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    execute(
        () -> {
          if (result.isDone()) {
            return;
          }
          try {
            CompletableFuture<T> started = work.get();
            Futures.forward(started, result);
            result.whenComplete(
                (value, failure) -> {
                  if (result.isCancelled()) {
                    execute(() -> started.cancel(false));
                  }
                });
          } catch (RuntimeException e) {
            result.completeExceptionally(e);
          }
        });
    return result;
  }
}
