package io.trunktap.app.ui.network;

import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Nodes;
import io.trunktap.eds.model.Revision;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.collections.transformation.FilteredList;
import javafx.collections.transformation.SortedList;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;

/** The nodes as a table that sorts and filters. */
final class NodeTable extends BorderPane {

  NodeTable(Nodes nodes, ObservableValue<String> filter) {
    FilteredList<NodeModel> shown = new FilteredList<>(nodes.all());
    shown
        .predicateProperty()
        .bind(
            filter.map(
                text ->
                    node ->
                        (node.number()
                                + " "
                                + node.vendor()
                                + " "
                                + node.name()
                                + " "
                                + node.stateText())
                            .toLowerCase(Locale.ROOT)
                            .contains(text.strip().toLowerCase(Locale.ROOT))));
    SortedList<NodeModel> sorted = new SortedList<>(shown);
    TableView<NodeModel> table = Layouts.table("node-table", sorted, "No node to show.");
    sorted.comparatorProperty().bind(table.comparatorProperty());
    table
        .getColumns()
        .setAll(
            List.of(
                column("Node", 64, NodeModel::address),
                column("Vendor", 170, NodeModel::vendor),
                column("Name", 260, NodeModel::name),
                column("State", 170, NodeModel::stateText),
                column(
                    "Revision",
                    90,
                    node -> node.info().revision().map(Revision::toString).orElse("")),
                column(
                    "Serial number",
                    130,
                    node ->
                        node.info().serial().stream()
                            .mapToObj(serial -> String.format(Locale.ROOT, "0x%08X", serial))
                            .findFirst()
                            .orElse(""))));
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (source, before, now) -> {
              if (now != null && table.isFocused()) {
                nodes.selectedProperty().set(now);
              }
            });
    nodes
        .selectedProperty()
        .addListener((source, before, now) -> table.getSelectionModel().select(now));
    setCenter(table);
  }

  private static <V> TableColumn<NodeModel, V> column(
      String title, double width, Function<NodeModel, V> value) {
    return Layouts.column(title, width, node -> node.version().map(version -> value.apply(node)));
  }
}
