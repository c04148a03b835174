package io.trunktap.app.cli;

import io.trunktap.app.session.Failures;
import io.trunktap.app.session.Home;
import io.trunktap.app.session.Launch;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.time.SystemScheduler;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import picocli.CommandLine;

/** Runs one command, and turns its outcome into an exit status. */
public final class Cli {
  /** Enough to finish a write in progress and give back every connection. */
  private static final Duration GRACE = Duration.ofSeconds(8);

  private final Surroundings surroundings;
  private final ToIntFunction<Launch> window;

  Cli(Surroundings surroundings, ToIntFunction<Launch> window) {
    this.surroundings = surroundings;
    this.window = window;
  }

  /** Runs the process's command; {@code window} is called if there is none. */
  public static int main(String[] args, ToIntFunction<Launch> window) {
    Thread runner = Thread.currentThread();
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> interrupt(runner, finished), "trunktap-stop"));
    try (SystemScheduler scheduler = new SystemScheduler("trunktap-bus")) {
      Surroundings surroundings =
          new Surroundings(Home.locate(), Terminal.system(), scheduler, Optional.empty());
      // The window gives back its connections by itself, so Ctrl-C need not wait for this thread.
      return new Cli(
              surroundings,
              launch -> {
                finished.countDown();
                return window.applyAsInt(launch);
              })
          .run(args);
    } finally {
      finished.countDown();
    }
  }

  /** Ctrl-C cancels the command, which then closes its network as on any other way out. */
  private static void interrupt(Thread runner, CountDownLatch finished) {
    if (finished.getCount() > 0) {
      runner.interrupt();
      try {
        finished.await(GRACE.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  int run(String... args) {
    RootCommand root = new RootCommand(surroundings, window);
    CommandLine line = root.commandLine(args);
    Terminal terminal = surroundings.terminal();
    line.setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true);
    line.setParameterExceptionHandler(this::badUsage);
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> failed(failure, root.options()));
    try {
      return line.execute(args);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private int badUsage(CommandLine.ParameterException failure, String[] args) {
    Throwable cause = failure.getCause();
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    surroundings
        .terminal()
        .tell(
            cause instanceof InvalidValueException
                ? String.valueOf(cause.getMessage())
                : failure.getMessage() + ". See: " + command + " --help");
    return Exit.BAD_INPUT;
  }

  private int failed(Exception failure, GlobalOptions options) {
    Terminal terminal = surroundings.terminal();
    terminal.tell(
        failure instanceof CancellationException
            ? "Stopped."
            : Failures.explain(failure, surroundings.home()));
    if (options.verbose) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(line -> terminal.tell(line.replace("\t", "    ")));
    }
    return Exit.of(failure);
  }
}
