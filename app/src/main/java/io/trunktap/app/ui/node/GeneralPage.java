package io.trunktap.app.ui.node;

import io.trunktap.app.session.Connection;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.project.ProjectCard;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.NodeState;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.device.NodeInfo;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.PlainText;
import io.trunktap.eds.model.Revision;
import java.util.Locale;
import java.util.OptionalLong;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** What a node says about itself, and what TrunkTap knows of it. */
final class GeneralPage extends StackPane {

  private final NodeModel node;
  private final StackPane identity = new StackPane();

  GeneralPage(Workbench bench, NodeModel node) {
    this.node = node;
    identity.setMinWidth(310);
    HBox cards = new HBox(8, Layouts.grow(identity), new ProjectCard(bench, node));
    getChildren().add(Layouts.scrolling(cards));
    node.version().addListener((source, before, now) -> show());
    show();
    parentProperty().addListener((source, before, now) -> showDemoControls(bench, cards));
  }

  /** The page is taken from its tab and put back whenever the bus or the unit changes. */
  private void showDemoControls(Workbench bench, HBox cards) {
    cards.getChildren().removeIf(DemoControls.class::isInstance);
    bench
        .bus()
        .connection()
        .filter(connection -> getParent() != null)
        .flatMap(Connection::simulation)
        .flatMap(simulation -> simulation.device(node.address()))
        .ifPresent(simulated -> cards.getChildren().add(new DemoControls(bench, simulated)));
  }

  private void show() {
    if (!node.wasSeen()) {
      identity
          .getChildren()
          .setAll(
              Layouts.card(
                  "Identity",
                  Layouts.text(node.profile().description().toString()),
                  Layouts.muted("From the project; no device has answered at this address.")));
      return;
    }
    NodeInfo info = node.info();
    DeviceDescription description = node.profile().description();
    GridPane form = Layouts.form();
    Layouts.line(
        form, "Product name", Layouts.text(info.name().map(PlainText::of).orElse("Not read")));
    Layouts.line(
        form,
        "Vendor",
        Layouts.text(
            number(info.vendorId())
                + (description.product().vendorId() == 0 ? "" : "  " + description.vendorName())));
    Layouts.line(form, "Device type", Layouts.text(number(info.deviceType())));
    Layouts.line(form, "Product code", Layouts.text(number(info.productCode())));
    Layouts.line(
        form, "Revision", Layouts.text(info.revision().map(Revision::toString).orElse("Not read")));
    Layouts.line(form, "Serial number", Layouts.text(number(info.serial())));
    Layouts.line(form, "Status", Layouts.text(info.statusText(description.protocol())));
    Layouts.line(
        form,
        "Description",
        Layouts.text(
            node.isDescribed() ? description + " (" + node.profile().origin() + ")" : "None"));
    VBox card = Layouts.card("Identity", form);
    node.planned()
        .filter(planned -> node.state() == NodeState.MISMATCH)
        .ifPresent(
            planned ->
                card.getChildren()
                    .add(
                        new Notice(
                                Tone.BAD,
                                "The project has " + planned.model() + " at this address.")
                            .label()));
    info.problem()
        .ifPresent(problem -> card.getChildren().add(new Notice(Tone.WARNING, problem).label()));
    info.owner()
        .ifPresent(
            master ->
                card.getChildren()
                    .add(
                        new Notice(
                                Tone.NEUTRAL,
                                "Master "
                                    + master
                                    + " owns this node. TrunkTap reaches it through that master, and leaves its I/O alone.")
                            .label()));
    identity.getChildren().setAll(card);
  }

  private static String number(OptionalLong number) {
    return number.isPresent()
        ? String.format(Locale.ROOT, "%1$d (0x%1$X)", number.getAsLong())
        : "Not read";
  }
}
