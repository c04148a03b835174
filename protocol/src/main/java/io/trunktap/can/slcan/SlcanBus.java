package io.trunktap.can.slcan;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusException;
import io.trunktap.can.BusTrouble;
import io.trunktap.can.CanBus;
import io.trunktap.can.CanFrame;
import io.trunktap.can.support.Outbox;
import io.trunktap.can.support.Receiver;
import java.io.IOException;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A CAN bus behind a serial adapter, whether or not its firmware acknowledges commands. */
public final class SlcanBus implements CanBus {
  private static final Logger LOG = LoggerFactory.getLogger(SlcanBus.class);
  private static final int QUEUE = 32;

  /** Leaving the bus discards what the adapter has not sent, so it gets time for this many bits. */
  private static final long LINGER_BITS = QUEUE * 135L;

  private final String name;
  private final SerialLine line;
  private final BitRate rate;
  private final SlcanCodec codec = new SlcanCodec();
  private final Receiver receiver;
  private final Outbox outbox;

  private SlcanBus(String name, SerialLine line, BitRate rate) {
    this.name = name;
    this.line = line;
    this.rate = rate;
    receiver = new Receiver(name);
    outbox = new Outbox(name, QUEUE, line::write, e -> receiver.fail(lost(e)));
  }

  /** The serial ports that may have an adapter, each with its description. Opens none. */
  public static SortedMap<String, String> ports() {
    return SerialPorts.list();
  }

  /**
   * Opens the port and goes on the bus. Firmware that answers nothing takes 2.6 s.
   *
   * @param listenOnly whether the adapter is told not even to acknowledge frames
   * @throws InvalidValueException if the adapter does not offer the rate
   * @throws BusException if the port does not open or the adapter refuses
   */
  public static CanBus open(String port, BitRate rate, boolean listenOnly) {
    Handshake.rateCommand(rate);
    try {
      return open(port, SystemPort.open(port), rate, listenOnly, System::nanoTime);
    } catch (LinkageError e) {
      throw new BusException(
          "The native library for serial ports does not load ("
              + e.getMessage()
              + "). It needs a temporary or home folder that may hold programs.",
          e);
    }
  }

  static CanBus open(
      String name, SerialLine line, BitRate rate, boolean listenOnly, LongSupplier nanoTime) {
    SlcanBus bus = new SlcanBus(name, line, rate);
    try {
      new Handshake(name, line, bus.codec, nanoTime).run(rate, listenOnly);
    } catch (IOException e) {
      line.close();
      throw bus.lost(e);
    } catch (RuntimeException e) {
      bus.close();
      throw e;
    }
    bus.outbox.start();
    return bus;
  }

  private BusException lost(IOException cause) {
    return new BusException(
        "The adapter on " + name + " is gone. Check its USB cable, and connect again.", cause);
  }

  @Override
  public void start(Listener listener) {
    SlcanCodec.Handler handler =
        new SlcanCodec.Handler() {
          @Override
          public void onFrame(CanFrame frame) {
            listener.onFrame(frame);
          }

          @Override
          public void onAnswer(boolean accepted) {
            // An open adapter refuses a frame when the ones before it never left.
            if (!accepted) {
              listener.onTrouble(BusTrouble.NO_ACKNOWLEDGE);
            }
          }

          @Override
          public void onDamage() {
            listener.onTrouble(BusTrouble.OVERRUN);
          }
        };
    byte[] buffer = new byte[4096];
    receiver.start(
        listener,
        () -> {
          try {
            codec.decode(buffer, line.read(buffer), handler);
          } catch (IOException e) {
            throw lost(e);
          }
        });
  }

  @Override
  public boolean offer(CanFrame frame) {
    receiver.requireOpen();
    return outbox.offer(SlcanCodec.encode(frame));
  }

  @Override
  public Optional<BitRate> bitRate() {
    return Optional.of(rate);
  }

  @Override
  public void close() {
    if (!receiver.stop()) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    if (outbox.finish()) {
      linger();
      // On a thread of its own, since an adapter that hangs would hold a plain write for ever.
      Outbox last = new Outbox(name, 1, line::write, e -> LOG.debug("{} is gone", name, e));
      last.offer("C\r");
      last.start();
      last.finish();
      linger();
    }
    line.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void linger() {
    try {
      Thread.sleep(10 + LINGER_BITS / rate.kbit());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
