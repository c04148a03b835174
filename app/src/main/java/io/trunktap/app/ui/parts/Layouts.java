package io.trunktap.app.ui.parts;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.List;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** The few arrangements that pages are made of. Text given here is never read as markup. */
public final class Layouts {
  private static final double GAP = 8;

  private Layouts() {}

  public static HBox row(Node... children) {
    HBox row = new HBox(GAP, children);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  public static VBox column(Node... children) {
    return new VBox(GAP, children);
  }

  /** A row of controls along the top of a page. */
  public static HBox bar(Node... children) {
    return styled(row(children), "bar");
  }

  /** A titled box. */
  public static VBox card(String title, Node... children) {
    VBox card = styled(column(styled(new Label(title), "card-title")), "panel");
    card.getChildren().addAll(children);
    return card;
  }

  public static Region spacer() {
    return grow(new Region());
  }

  /** Lets a node take the spare room of its row or column. */
  public static <T extends Region> T grow(T node) {
    HBox.setHgrow(node, Priority.ALWAYS);
    VBox.setVgrow(node, Priority.ALWAYS);
    node.setMaxWidth(Double.MAX_VALUE);
    return node;
  }

  public static <T extends Node> T styled(T node, String... classes) {
    node.getStyleClass().addAll(classes);
    return node;
  }

  public static <T extends Node> T named(String id, T node) {
    node.setId(id);
    return node;
  }

  /** Shows a node, and gives it room, only while a condition holds. */
  public static <T extends Node> T shownIf(ObservableValue<Boolean> condition, T node) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(condition);
    return node;
  }

  /** A label that keeps its width. */
  public static Label label(String text) {
    Label label = new Label(text);
    label.setMinWidth(Region.USE_PREF_SIZE);
    return label;
  }

  /** A label that wraps, and is never cut short. */
  public static Label text(String text) {
    Label label = new Label(text);
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  public static Label muted(String text) {
    return styled(text(text), Styles.TEXT_MUTED);
  }

  public static TextField field(String id, String text, int columns) {
    TextField field = named(id, new TextField(text));
    field.setPrefColumnCount(columns);
    return field;
  }

  /** A drop-down list with its first item selected. */
  public static <T> ComboBox<T> choice(String id, List<T> items) {
    ComboBox<T> box = named(id, new ComboBox<>(FXCollections.observableArrayList(items)));
    box.getSelectionModel().selectFirst();
    return box;
  }

  public static TabPane tabs(String id) {
    TabPane tabs = styled(named(id, new TabPane()), Styles.DENSE);
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    return tabs;
  }

  public static Tab tab(String id, String title, @Nullable Region content) {
    Tab tab = new Tab(title, content);
    tab.setId(id);
    return tab;
  }

  public static GridPane form() {
    GridPane form = new GridPane();
    form.setHgap(12);
    form.setVgap(6);
    return form;
  }

  /** Adds a labelled line to a {@link #form}. */
  public static void line(GridPane form, String name, Node value) {
    Label label = styled(label(name), Styles.TEXT_MUTED);
    label.setLabelFor(value);
    form.addRow(form.getRowCount(), label, value);
  }

  /** A page that scrolls if the window is too small for it. */
  public static ScrollPane scrolling(Region content) {
    ScrollPane scroll = new ScrollPane(styled(content, "page"));
    scroll.setFitToWidth(true);
    return scroll;
  }

  /** What an empty pane says: why it is empty, and what to do next. */
  public static VBox empty(Ikon icon, String text, Node... actions) {
    Label words = muted(text);
    words.setTextAlignment(TextAlignment.CENTER);
    words.setMaxWidth(620);
    VBox box = styled(column(new FontIcon(icon), words), "empty-pane");
    box.getChildren().addAll(actions);
    box.setAlignment(Pos.CENTER);
    return box;
  }

  /** A table column of text that does not change once a row is shown. */
  public static <T> TableColumn<T, String> textColumn(
      String title, double width, Function<T, String> text) {
    return column(title, width, row -> new ReadOnlyStringWrapper(text.apply(row)));
  }

  /** A table column that follows a value of each row. */
  public static <T, V> TableColumn<T, V> column(
      String title, double width, Function<T, ObservableValue<V>> value) {
    TableColumn<T, V> column = new TableColumn<>(title);
    column.setPrefWidth(width);
    column.setCellValueFactory(cell -> value.apply(cell.getValue()));
    return column;
  }

  /** A dense table whose last column takes the spare width. */
  public static <T> TableView<T> table(String id, ObservableList<T> rows, String whenEmpty) {
    TableView<T> table =
        styled(named(id, new TableView<>(rows)), Styles.DENSE, Tweaks.EDGE_TO_EDGE);
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    table.setFixedCellSize(26);
    table.setPlaceholder(muted(whenEmpty));
    return grow(table);
  }
}
