package io.trunktap.app.ui.node;

import io.trunktap.app.session.Connection;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.sim.Shaft;
import io.trunktap.sim.SimulatedDevice;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** What a hand would do to a real device: turn its shaft, cut its power, pull its cable. */
final class DemoControls extends StackPane {
  private static final double FASTEST = 600;

  DemoControls(Workbench bench, SimulatedDevice device) {
    setMinWidth(300);
    setPrefWidth(300);
    Action cycle =
        new Action(
            "power-cycle",
            "Power-cycle",
            Feather.POWER,
            () -> {
              device.powerCycle();
              bench
                  .messages()
                  .add(
                      Tone.NEUTRAL, "Switched simulated node " + device.address() + " off and on.");
            });
    CheckBox plugged = Layouts.named("plugged", new CheckBox("Cable plugged in"));
    plugged.setSelected(device.plugged());
    plugged.setOnAction(event -> device.setPlugged(plugged.isSelected()));
    VBox card =
        Layouts.card(
            "Simulated device",
            Layouts.muted("Power-cycle it to see unsaved settings vanish."),
            Layouts.row(cycle.button(), plugged));
    device.shaft().ifPresent(shaft -> card.getChildren().addAll(shaftControls(shaft)));
    Action swap =
        new Action("swap-for-spare", "Swap for a spare", Feather.REPEAT, () -> swap(bench, device))
            .hint("Takes this device away and connects a factory-new one, to try Replace Device.");
    card.getChildren().add(swap.button());
    getChildren().add(card);
  }

  private static List<Region> shaftControls(Shaft shaft) {
    Slider speed = Layouts.named("shaft-speed", new Slider(-FASTEST, FASTEST, shaft.speed()));
    speed.setBlockIncrement(10);
    speed.setAccessibleText("Shaft speed");
    speed
        .valueProperty()
        .addListener((source, before, now) -> shaft.setSpeed(Math.rint(now.doubleValue())));
    Label shown = Layouts.label("");
    shown.textProperty().bind(speed.valueProperty().asString(Locale.ROOT, "Shaft: %.0f rpm"));
    Action stop = new Action("shaft-stop", "Stop", Feather.SQUARE, () -> speed.setValue(0));
    return List.of(shown, Layouts.row(Layouts.grow(speed), stop.button()));
  }

  private static void swap(Workbench bench, SimulatedDevice device) {
    Optional<SimulatedDevice> spare =
        bench
            .bus()
            .connection()
            .flatMap(Connection::simulation)
            .flatMap(simulation -> simulation.swapForSpare(device));
    bench
        .messages()
        .add(
            Tone.NEUTRAL,
            spare
                .map(fresh -> "A simulated spare is now at address " + fresh.address() + ".")
                .orElse(
                    "There is no spare for this device: it is gone already, or is no built-in encoder."));
    spare.ifPresent(fresh -> bench.bus().browse());
  }
}
