package io.trunktap.app.ui.node;

import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.InvalidationListener;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** Shows the pages of whichever node is selected. */
public final class SelectedNodePane extends StackPane {
  private final StringProperty page = new SimpleStringProperty("parameters-tab");
  private final List<NodePage> pages;

  public SelectedNodePane(Workbench bench) {
    pages = NodePage.all(bench);
    Map<NodeModel, NodePane> panes = new HashMap<>();
    Region nothing =
        Layouts.empty(
            Feather.MOUSE_POINTER,
            "Select a device on the network (or press F8) to read its parameters, set it up and watch it.");
    getChildren().add(nothing);
    bench
        .nodes()
        .all()
        .addListener(
            (InvalidationListener) source -> panes.keySet().retainAll(bench.nodes().all()));
    bench
        .nodes()
        .selectedProperty()
        .addListener(
            (source, before, node) ->
                getChildren()
                    .setAll(
                        node == null
                            ? nothing
                            : panes.computeIfAbsent(
                                node, key -> new NodePane(bench, node, pages, page))));
  }

  /** Whether a node has the page with this id, such as {@code monitor-tab}. */
  public boolean has(NodeModel node, String id) {
    return pages.stream().anyMatch(each -> each.id().equals(id) && each.applies().test(node));
  }

  /** Shows a page of the selected node, and puts the keyboard there. */
  public void open(String id) {
    page.set(id);
    if (getChildren().get(0) instanceof NodePane shown) {
      shown.focusPage();
    }
  }
}
