package io.trunktap.device;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;

/** Notices a node announcing its start, from now until it is closed. */
final class RestartSignal implements AutoCloseable {
  private final Network network;
  private final CompletableFuture<Boolean> seen = new CompletableFuture<>();
  private final Runnable unsubscribe;

  RestartSignal(Network network, int address) {
    this.network = network;
    unsubscribe =
        network.onEvent(
            event -> {
              if (event.kind() == NetworkEvent.Kind.RESTARTED
                  && event.node().equals(OptionalInt.of(address))) {
                seen.complete(true);
              }
            });
  }

  /** Whether it has started, or does so within the limit. */
  boolean await(Duration limit) {
    return network.arrives(seen, limit);
  }

  @Override
  public void close() {
    unsubscribe.run();
  }
}
