package io.trunktap.app.ui.catalog;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import io.trunktap.app.session.Connection;
import io.trunktap.app.session.DemoDevices;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Drops;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.state.BusSession;
import io.trunktap.app.ui.state.Library;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.device.Profile;
import io.trunktap.eds.catalog.CatalogEntry;
import io.trunktap.eds.model.Protocol;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.DataFormat;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The known devices of the present protocol, by vendor or by type. */
public final class CatalogPane extends BorderPane {
  private static final String BY_VENDOR = "By vendor";
  private static final DataFormat DEVICE = new DataFormat("application/x-trunktap-device");
  private static final int OPEN_UP_TO = 25;

  private final Workbench bench;
  private final Consumer<Supplier<Profile>> plan;
  private final TextField search = Layouts.field("catalog-search", "", 8);
  private final ComboBox<String> order =
      Layouts.choice("catalog-order", List.of(BY_VENDOR, "By type"));
  private final TreeView<Object> tree =
      Layouts.styled(
          Layouts.named("catalog-tree", new TreeView<>(new TreeItem<>())),
          Styles.DENSE,
          Tweaks.EDGE_TO_EDGE);
  private final Label nothing = Layouts.styled(Layouts.muted(""), "page");
  private final ObservableValue<CatalogItem> selected;

  /** {@code plan} is given a device that the user wants in the project. */
  public CatalogPane(Workbench bench, Consumer<Supplier<Profile>> plan) {
    this.plan = plan;
    this.bench = bench;
    selected =
        tree.getSelectionModel()
            .selectedItemProperty()
            .map(item -> item.getValue() instanceof CatalogItem device ? device : null);
    getStyleClass().add("catalog");
    setPrefWidth(200);
    search.setPromptText("Search the catalogue");
    order.getStyleClass().add(Styles.SMALL);
    setTop(Layouts.styled(Layouts.column(search, Layouts.grow(order)), "bar"));
    nothing.setVisible(false);
    setCenter(new StackPane(tree, nothing));
    StackPane.setAlignment(nothing, Pos.TOP_LEFT);
    EdsWizard wizard = new EdsWizard(bench);
    setBottom(
        Layouts.styled(
            Layouts.column(
                Layouts.grow(addToProject().button(Styles.SMALL)),
                Layouts.grow(simulate().button(Styles.SMALL)),
                Layouts.grow(wizard.registerFiles().button(Styles.SMALL))),
            "bar"));
    tree.setOnDragDetected(
        event -> {
          if (selected.getValue() != null) {
            tree.startDragAndDrop(TransferMode.COPY)
                .setContent(Map.of(DEVICE, selected.getValue().name()));
          }
        });
    tree.setShowRoot(false);
    tree.setContextMenu(
        new ContextMenu(
            addToProject().menuItem(""),
            simulate().menuItem(""),
            onFile("catalog-details", "Warnings and icon\u2026", Feather.FILE_TEXT, wizard::inspect)
                .menuItem(""),
            onFile("unregister", "Unregister\u2026", Feather.TRASH_2, wizard::unregister)
                .menuItem("")));
    Stream.of(
            search.textProperty(),
            order.valueProperty(),
            bench.library().shelfProperty(),
            bench.bus().settings())
        .forEach(source -> source.addListener((changed, before, now) -> fill()));
  }

  private Action addToProject() {
    return new Action(
            "add-to-project",
            "Add to project",
            Feather.PLUS,
            () -> plan.accept(selected.getValue().profile()))
        .hint("Plans this device at the next free address. You can also drag it onto the network.")
        .unless(
            () -> selected.getValue() == null ? "Select a device in the catalogue first." : "",
            selected);
  }

  /** Lets devices be dragged from here onto {@code target}. */
  public void dropOn(Region target) {
    Drops.accept(target, board -> board.hasContent(DEVICE), board -> addToProject().fire(target));
  }

  private void fill() {
    Library.Shelf shelf = bench.library().shelfProperty().get();
    if (shelf == null) {
      return;
    }
    Protocol protocol = bench.bus().settings().get().protocol();
    List<CatalogItem> items =
        CatalogItem.all(shelf).stream()
            .filter(item -> item.protocol() == protocol && item.fits(search.getText()))
            .sorted(Comparator.comparing(CatalogItem::name, String.CASE_INSENSITIVE_ORDER))
            .toList();
    Map<String, TreeItem<Object>> branches = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (CatalogItem item : items) {
      String heading = BY_VENDOR.equals(order.getValue()) ? item.vendor() : item.type();
      branches
          .computeIfAbsent(heading.isBlank() ? "Other" : heading, name -> new TreeItem<>(name))
          .getChildren()
          .add(new TreeItem<>(item));
    }
    branches.values().forEach(branch -> branch.setExpanded(items.size() <= OPEN_UP_TO));
    tree.getRoot().getChildren().setAll(branches.values());
    nothing.setText(
        "No " + protocol + " device fits the search. Try fewer words, or register its EDS file.");
    nothing.setVisible(items.isEmpty());
  }

  private Optional<CatalogEntry> selectedFile() {
    return Optional.ofNullable(selected.getValue()).flatMap(CatalogItem::file);
  }

  private Action onFile(String id, String text, Ikon icon, Consumer<CatalogEntry> work) {
    return new Action(id, text, icon, () -> selectedFile().ifPresent(work))
        .unless(
            () -> selectedFile().isPresent() ? "" : "Select a device that came from an EDS file.",
            selected);
  }

  private Action simulate() {
    BusSession bus = bench.bus();
    return new Action(
            "simulate-eds",
            "Add to demo network",
            Feather.PLUS_CIRCLE,
            () -> selectedFile().ifPresent(this::addToDemo))
        .hint(
            "Builds a simulated device from this EDS file, so that you can try the file with no hardware.")
        .unless(
            () ->
                bus.connection().flatMap(Connection::simulation).isEmpty()
                    ? "Go online on the demo network first."
                    : selectedFile().isPresent()
                        ? ""
                        : "Register an EDS file, and select its device in the catalogue.",
            selected,
            bus.connectionProperty());
  }

  private void addToDemo(CatalogEntry entry) {
    Connection connection = bench.bus().connection().orElseThrow();
    bench
        .jobs()
        .start(
            "Adding a simulated device",
            job ->
                connection
                    .network()
                    .node(
                        DemoDevices.add(
                                connection.simulation().orElseThrow(),
                                connection.settings(),
                                entry.load().description())
                            .address()),
            node -> bench.nodes().selectedProperty().set(bench.nodes().answered(node)),
            failure -> bench.dialogs().tell("The device was not added", failure));
  }
}
