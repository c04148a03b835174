package io.trunktap.app.ui.encoder;

import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.Transfers;
import io.trunktap.eds.model.Role;
import java.util.function.Supplier;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Sets an encoder up, with its live state beside the settings. */
public final class EncoderPage extends StackPane {
  private final NodeModel node;
  private final Transfers transfers;
  private final TextField position = Layouts.field("preset-value", "0", 9);

  /** The node must have been recognised as an encoder. */
  public EncoderPage(Workbench bench, NodeModel node) {
    this.node = node;
    transfers = new Transfers(bench, node);
    VBox middle = Layouts.column(presetCard(), storageCard());
    middle.setMinWidth(330);
    middle.setPrefWidth(330);
    HBox cards =
        new HBox(8, Layouts.grow(new ScalingCard(bench, node)), middle, new LiveCard(node));
    getChildren().add(Layouts.scrolling(cards));
  }

  private Region presetCard() {
    Supplier<String> lacking =
        () ->
            node.profile().description().parameter(Role.PRESET).isPresent()
                ? ""
                : "This encoder has no preset.";
    Action set =
        transfers.guard(
            new Action(
                "preset-set",
                "Set position to",
                Feather.CROSSHAIR,
                () -> transfers.preset(position.getText())),
            lacking);
    Action zero =
        transfers.guard(
            new Action("preset-zero", "Zero here", Feather.TARGET, () -> transfers.preset("0")),
            lacking);
    position.setOnAction(event -> set.fire(position));
    position.setAccessibleText("New position");
    return Layouts.card(
        "Preset",
        Layouts.row(set.button(), Layouts.grow(position)),
        Layouts.row(zero.button(), Layouts.muted("Moves the machine's zero.")));
  }

  private Region storageCard() {
    VBox card =
        Layouts.card(
            "Storage",
            Layouts.row(
                transfers.saveAction("save", "Save to EEPROM").button(),
                transfers.defaultsAction().button()));
    if (node.profile().save().isEmpty()) {
      card.getChildren().add(Layouts.muted(node.profile().saveAdvice()));
    }
    return card;
  }
}
