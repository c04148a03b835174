package io.trunktap.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private final VirtualScheduler clock = new VirtualScheduler();
  private final List<String> log = new ArrayList<>();

  @Test
  void runsTasksByTimeThenInTheOrderAdded() {
    clock.schedule(Duration.ofSeconds(2), () -> log.add("late " + clock.nanoTime()));
    clock.schedule(Duration.ofSeconds(1), () -> log.add("first"));
    clock.schedule(Duration.ofSeconds(1), () -> log.add("second"));
    clock.schedule(Duration.ofSeconds(1), () -> log.add("cancelled")).cancel();
    clock.schedule(Duration.ofSeconds(4), () -> log.add("not yet"));
    clock.sleep(Duration.ofSeconds(3));
    assertThat(log).containsExactly("first", "second", "late 2000000000");
    assertThat(clock.nanoTime()).isEqualTo(3_000_000_000L);
  }

  @Test
  void workThatNeverEndsIsAnErrorNotAHang() {
    assertThatThrownBy(() -> clock.await(new CompletableFuture<>())).hasMessageContaining("never");
    tick();
    assertThatThrownBy(() -> clock.await(new CompletableFuture<>())).hasMessageContaining("never");
  }

  private void tick() {
    clock.schedule(Duration.ofSeconds(1), this::tick);
  }

  @Test
  void aFailureIsThrownAsItIs() {
    RuntimeException failure = new ArithmeticException();
    CompletableFuture<String> chained =
        CompletableFuture.<String>failedFuture(failure).thenApply(String::strip);
    assertThatThrownBy(() -> clock.await(clock.submit(() -> chained))).isSameAs(failure);
    Supplier<CompletableFuture<String>> throwing =
        () -> {
          throw failure;
        };
    assertThatThrownBy(() -> clock.await(clock.submit(throwing))).isSameAs(failure);
  }

  @Test
  void cancellingReachesStartedWorkAndPreventsTheRest() {
    CompletableFuture<String> work = new CompletableFuture<>();
    CompletableFuture<String> started = clock.submit(() -> work);
    clock.submit(() -> CompletableFuture.completedFuture(log.add("ran"))).cancel(false);
    clock.sleep(Duration.ZERO);
    started.cancel(false);
    clock.sleep(Duration.ZERO);
    assertThat(work).isCancelled();
    assertThat(log).isEmpty();
  }

  @Test
  void anInterruptCancelsTheAwaitedWork() {
    CompletableFuture<String> work = new CompletableFuture<>();
    Thread.currentThread().interrupt();
    Throwable thrown = catchThrowable(() -> clock.await(work));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
    assertThat(work).isCancelled();
  }

  @Test
  void theRealLoopReportsAFailedTaskAndGoesOn() {
    try (SystemScheduler loop = new SystemScheduler("loop")) {
      loop.execute(
          () ->
              Thread.currentThread()
                  .setUncaughtExceptionHandler((t, e) -> log.add(e.getMessage())));
      loop.execute(() -> loop.sleep(Duration.ZERO));
      String name =
          loop.await(
              loop.submit(
                  () -> CompletableFuture.completedFuture(Thread.currentThread().getName())));
      assertThat(name).isEqualTo("loop");
      assertThat(log).containsExactly("The event loop cannot wait for itself.");
    }
  }

  @Test
  void aClosedLoopKeepsNobodyWaiting() {
    SystemScheduler loop = new SystemScheduler("loop");
    loop.close();
    assertThatThrownBy(() -> loop.sleep(Duration.ZERO)).isInstanceOf(CancellationException.class);
  }

  @Test
  void aResultThatBeatsTheInterruptIsNotDropped() {
    CompletableFuture<String> work =
        new CompletableFuture<>() {
          @Override
          public String get() throws InterruptedException {
            complete("open");
            throw new InterruptedException();
          }
        };

    try {
      assertThat(Futures.get(work)).isEqualTo("open");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
