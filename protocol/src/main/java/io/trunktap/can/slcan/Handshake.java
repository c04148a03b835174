package io.trunktap.can.slcan;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusException;
import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.InvalidValueException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Finds out which kind of firmware is on a port, sets its bit rate and puts it on the bus. */
final class Handshake implements SlcanCodec.Handler {
  /** The rates of the commands S0 to S8, in kbit/s. */
  private static final List<Integer> RATES = List.of(10, 20, 50, 100, 125, 250, 500, 800, 1000);

  /** Together these outlast the 2 s for which some boards restart when their port is opened. */
  private static final int KNOCKS = 10;

  private static final Duration KNOCK = Duration.ofMillis(250);
  private static final Duration SETTLE = Duration.ofMillis(100);
  private static final Duration ANSWER = Duration.ofSeconds(1);

  private enum Answer {
    NONE,
    ACCEPTED,
    REFUSED
  }

  private final String name;
  private final SerialLine line;
  private final SlcanCodec codec;
  private final LongSupplier nanoTime;
  private Answer answer = Answer.NONE;

  Handshake(String name, SerialLine line, SlcanCodec codec, LongSupplier nanoTime) {
    this.name = name;
    this.line = line;
    this.codec = codec;
    this.nanoTime = nanoTime;
  }

  static String rateCommand(BitRate rate) {
    if (!RATES.contains(rate.kbit())) {
      throw new InvalidValueException(
          "SLCAN adapters do not offer " + rate + ". Choose from " + RATES + ".");
    }
    return "S" + RATES.indexOf(rate.kbit());
  }

  void run(BitRate rate, boolean listenOnly) throws IOException {
    boolean acknowledges = false;
    for (int i = 0; i < KNOCKS && !acknowledges; i++) {
      acknowledges = ask("C", KNOCK) != Answer.NONE;
    }
    if (acknowledges) {
      // The first C may have ended a half line of someone else's, and other answers may be late.
      send("C");
      listen(SETTLE, () -> false);
      require(rateCommand(rate), "the bit rate " + rate);
      require(listenOnly ? "L" : "O", listenOnly ? "listen-only mode" : "going on the bus");
      return;
    }
    if (rate.kbit() == 800) {
      throw new InvalidValueException(
          "The adapter on "
              + name
              + " behaves like a CANable, which would run at 750 kbit/s when asked for 800."
              + " Use another adapter for this bus.");
    }
    send(rateCommand(rate));
    // CANable keeps this mode until it is unplugged, so it is set both ways.
    if (ask(listenOnly ? "M1" : "M0", SETTLE) != Answer.NONE) {
      throw new BusException("The adapter on " + name + " was still starting. Connect again.");
    }
    send("O");
  }

  private void require(String command, String what) throws IOException {
    Answer result = ask(command, ANSWER);
    if (result != Answer.ACCEPTED) {
      throw new BusException(
          "The adapter on %s %s %s (command %s). Check that it has SLCAN firmware that offers this,"
                  .formatted(
                      name, result == Answer.REFUSED ? "refused" : "did not confirm", what, command)
              + " and replug it.");
    }
  }

  private Answer ask(String command, Duration patience) throws IOException {
    answer = Answer.NONE;
    send(command);
    listen(patience, () -> answer != Answer.NONE);
    return answer;
  }

  private void send(String command) throws IOException {
    line.write((command + '\r').getBytes(StandardCharsets.US_ASCII));
  }

  /** Reads byte by byte, to leave the frames that follow an answer to the bus. */
  private void listen(Duration time, BooleanSupplier done) throws IOException {
    byte[] one = new byte[1];
    long start = nanoTime.getAsLong();
    while (!done.getAsBoolean() && nanoTime.getAsLong() - start < time.toNanos()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Cancelled.");
      }
      codec.decode(one, line.read(one), this);
    }
  }

  @Override
  public void onAnswer(boolean accepted) {
    answer = accepted ? Answer.ACCEPTED : Answer.REFUSED;
  }

  @Override
  public void onFrame(CanFrame frame) {
    // Left from an earlier user of the port, perhaps at another bit rate.
  }

  @Override
  public void onDamage() {
    // The port was opened in the middle of a line.
  }
}
