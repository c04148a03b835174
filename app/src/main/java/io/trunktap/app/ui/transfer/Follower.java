package io.trunktap.app.ui.transfer;

import io.trunktap.app.ui.parts.Latest;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.device.Readings;
import io.trunktap.eds.model.Parameter;
import java.time.Duration;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** Keeps some of a node's rows up to date, while it is switched on and the node answers. */
public final class Follower {
  private static final Duration INTERVAL = Duration.ofMillis(250);

  private final NodeModel node;
  private final ObjectProperty<List<Parameter>> followed = new SimpleObjectProperty<>(List.of());
  private Runnable stop = () -> {};
  private int round;

  public Follower(NodeModel node) {
    this.node = node;
    followed.addListener(source -> restart());
    node.deviceProperty().addListener((source, before, now) -> restart());
  }

  /** The parameters to read again and again; none stops it. */
  public ObjectProperty<List<Parameter>> followed() {
    return followed;
  }

  private void restart() {
    stop.run();
    int current = ++round;
    List<Parameter> parameters = followed.get();
    Latest<Readings> show =
        new Latest<>(
            readings -> {
              if (round == current) {
                node.parameters().uploaded(readings);
              }
            });
    stop =
        node.device()
            .filter(device -> !parameters.isEmpty())
            .map(device -> device.follow(parameters, INTERVAL, show))
            .orElse(() -> {});
  }
}
