package io.trunktap.time;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Small joints between {@link CompletableFuture}s. */
public final class Futures {
  private Futures() {}

  /** The failure itself, without the wrappers that futures put around it. */
  public static RuntimeException cause(Throwable failure) {
    Throwable cause = failure;
    while ((cause instanceof CompletionException || cause instanceof ExecutionException)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(cause);
  }

  /** Ends {@code target} as {@code source} ends. */
  public static <T> void forward(CompletableFuture<T> source, CompletableFuture<T> target) {
    source.whenComplete(
        (value, failure) -> {
          if (failure == null) {
            target.complete(value);
          } else {
            target.completeExceptionally(cause(failure));
          }
        });
  }

  /** Blocks this thread for a result, as {@link Scheduler#await} describes. */
  public static <T> T get(CompletableFuture<T> work) {
    try {
      return work.get();
    } catch (ExecutionException e) {
      throw cause(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      // A result that came first may hold something that its owner must close.
      if (!work.cancel(false) && !work.isCompletedExceptionally()) {
        return work.join();
      }
      throw new CancellationException("Cancelled.");
    }
  }
}
