package io.trunktap.app.ui.network;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.state.BusSession;
import io.trunktap.app.ui.state.Workbench;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;

/** The network's views, in tabs. */
public final class NetworkPane extends StackPane {
  private static final double TAB_HEADER = 32;

  private final TabPane tabs = Layouts.tabs("network-tabs");

  public NetworkPane(Workbench bench) {
    TrunkView trunk = new TrunkView(bench);
    minHeightProperty().bind(trunk.wantedHeight().add(TAB_HEADER));
    ScrollPane graph = Layouts.named("graph", new ScrollPane(trunk));
    bench
        .nodes()
        .selectedProperty()
        .addListener(
            (source, before, now) -> {
              if (now != null && !graph.isHover()) {
                graph.setVvalue(trunk.depthOf(now));
              }
            });
    graph.setFitToWidth(true);
    graph.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    Label hint = Layouts.muted("");
    hint.textProperty()
        .bind(
            bench
                .bus()
                .state()
                .map(
                    state ->
                        state == BusSession.State.OFFLINE
                            ? "Choose a bus above and go online to see its devices, or drag devices here from the catalogue to plan offline."
                            : "Checking that our own address is free\u2026"));
    hint.setMouseTransparent(true);
    Layouts.shownIf(
        Bindings.isEmpty(bench.nodes().all()).and(bench.bus().connectionProperty().isNull()), hint);

    TextField filter = Layouts.styled(Layouts.field("node-filter", "", 14), Styles.SMALL);
    filter.setPromptText("Filter");
    filter.setMaxWidth(Region.USE_PREF_SIZE);
    Tab table =
        Layouts.tab("table-tab", "Table", new NodeTable(bench.nodes(), filter.textProperty()));
    tabs.getTabs().addAll(Layouts.tab("graph-tab", "Graph", new StackPane(graph, hint)), table);
    StackPane.setAlignment(filter, Pos.TOP_RIGHT);
    StackPane.setMargin(filter, new Insets(3, 8, 0, 0));
    getChildren().addAll(tabs, Layouts.shownIf(table.selectedProperty(), filter));
  }

  /** Its tabs, to which the window adds those of other packages. */
  public TabPane tabs() {
    return tabs;
  }
}
