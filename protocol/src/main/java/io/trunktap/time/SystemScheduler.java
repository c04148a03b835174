package io.trunktap.time;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An event loop on a thread of its own, in real time. */
public final class SystemScheduler implements Scheduler, AutoCloseable {
  private final ScheduledThreadPoolExecutor executor;
  private final long start = System.nanoTime();
  private volatile @Nullable Thread loop;

  /** Starts a loop on a daemon thread with the given name. */
  public SystemScheduler(String name) {
    executor =
        new ScheduledThreadPoolExecutor(
            1, task -> newLoop(task, name), new ThreadPoolExecutor.DiscardPolicy());
    executor.setRemoveOnCancelPolicy(true);
  }

  private Thread newLoop(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    loop = thread;
    return thread;
  }

  @Override
  public long nanoTime() {
    return System.nanoTime() - start;
  }

  @Override
  public Alarm schedule(Duration delay, Runnable task) {
    ScheduledFuture<?> pending =
        executor.schedule(() -> run(task), delay.toNanos(), TimeUnit.NANOSECONDS);
    return () -> pending.cancel(false);
  }

  /** The executor would keep a task's failure in a future that nobody reads. */
  private static void run(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }

  @Override
  public <T> T await(CompletableFuture<T> work) {
    if (Thread.currentThread() == loop) {
      throw new IllegalStateException("The event loop cannot wait for itself.");
    }
    if (executor.isShutdown()) {
      work.cancel(false);
    }
    return Futures.get(work);
  }

  /** Stops the loop and drops the tasks that have not run. */
  @Override
  public void close() {
    executor.shutdownNow();
  }
}
