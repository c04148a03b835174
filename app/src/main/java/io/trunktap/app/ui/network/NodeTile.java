package io.trunktap.app.ui.network;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Cells;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.Library;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.eds.model.DeviceDescription;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** One device on the drawn trunk: address, name and state. */
final class NodeTile extends ToggleButton {
  private final NodeModel node;
  private final Library library;
  private final Label vendor = Layouts.styled(new Label(), Styles.TEXT_MUTED);
  private final Label name = Layouts.styled(new Label(), "tile-name");
  private final Label state = new Label();
  private final StackPane picture = new StackPane();

  NodeTile(NodeModel node, Workbench bench) {
    library = bench.library();
    this.node = node;
    setId("node-" + node.address());
    getStyleClass().add("node-tile");
    FontIcon unsaved =
        Layouts.shownIf(node.unsaved().greaterThan(0), Tone.WARNING.icon(Feather.SAVE));
    // A long position needs the whole line, so it stands in for the name while it is monitored.
    Label live =
        Layouts.shownIf(node.liveText().isNotEmpty(), Layouts.styled(new Label(), "tile-live"));
    live.textProperty().bind(node.liveText());
    Layouts.shownIf(node.liveText().isEmpty(), name);
    HBox head =
        new HBox(
            5,
            Layouts.styled(Layouts.label(node.number()), "tile-address"),
            Layouts.grow(vendor),
            unsaved);
    head.setAlignment(Pos.CENTER_LEFT);
    VBox content = new VBox(1, head, new HBox(3, picture, Layouts.grow(name), live), state);
    content.setPrefWidth(TrunkView.TILE_WIDTH);
    setGraphic(content);
    setOnAction(
        event -> {
          bench.nodes().selectedProperty().set(node);
          setSelected(true);
        });
    library.shelfProperty().addListener((source, before, now) -> showPicture());
    node.profileProperty().addListener((source, before, now) -> showPicture());
    showPicture();
    node.version().addListener((source, before, now) -> show());
    show();
  }

  private void show() {
    vendor.setText(node.vendor());
    name.setText(node.name());
    state.setText(node.stateText());
    state.setGraphic(node.state().icon());
    setAccessibleText(node + ", " + node.stateText());
    setTooltip(new Tooltip(node.vendor() + " " + node.name() + "\n" + node.stateText()));
  }

  private void showPicture() {
    picture
        .getChildren()
        .setAll(new FontIcon(node.encoder().isPresent() ? Feather.DISC : Feather.BOX));
    DeviceDescription description = node.profile().description();
    library.icon(
        description.protocol(),
        node.info().product().orElse(description.product()),
        image -> picture.getChildren().setAll(Cells.picture(image, 18)));
  }
}
