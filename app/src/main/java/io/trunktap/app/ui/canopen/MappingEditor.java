package io.trunktap.app.ui.canopen;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Cells;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.canopen.wire.MappedObject;
import io.trunktap.device.PdoMapper;
import io.trunktap.device.TransmitPdo;
import io.trunktap.eds.model.DeviceDescription;
import java.util.Locale;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Lets the user pick and order the objects of one PDO. It sends nothing. */
final class MappingEditor extends VBox {
  private final ObservableList<MappedObject> objects = FXCollections.observableArrayList();
  private final ListView<MappedObject> offered;
  private final ListView<MappedObject> mapped;

  MappingEditor(DeviceDescription description) {
    super(6);
    Function<MappedObject, String> name = object -> PdoMapper.name(description, object);
    offered =
        list(
            "pdo-offered",
            FXCollections.observableArrayList(
                PdoMapper.mappable(description).stream().map(PdoMapper::entry).toList()),
            name,
            "Its description names no object that a PDO can carry. Register its EDS file.");
    mapped =
        list(
            "pdo-mapped",
            objects,
            name,
            "Nothing. Add an object, or apply this to switch the PDO off.");
    offered.getSelectionModel().selectFirst();
    Action add =
        new Action("pdo-add", "Add", Feather.ARROW_RIGHT, this::add)
            .unless(this::cannotAdd, objects, offered.getSelectionModel().selectedItemProperty());
    Action remove =
        onSelected(new Action("pdo-remove", "Remove", Feather.ARROW_LEFT, this::remove), 0);
    onActivate(offered, add);
    onActivate(mapped, remove);
    VBox buttons =
        new VBox(
            6,
            add.button(Styles.SMALL),
            remove.button(Styles.SMALL),
            onSelected(new Action("pdo-up", "Earlier", Feather.ARROW_UP, () -> move(-1)), -1)
                .button(Styles.SMALL),
            onSelected(new Action("pdo-down", "Later", Feather.ARROW_DOWN, () -> move(1)), 1)
                .button(Styles.SMALL));
    buttons.getChildren().forEach(button -> ((Region) button).setMaxWidth(Double.MAX_VALUE));
    buttons.setAlignment(Pos.CENTER);
    buttons.setMinWidth(Region.USE_PREF_SIZE);
    Label used = Layouts.named("pdo-bits", Layouts.label(""));
    used.textProperty()
        .bind(
            Bindings.createStringBinding(
                () -> "In this PDO: " + bits() + " of " + TransmitPdo.BITS + " bits", objects));
    getChildren()
        .addAll(
            Layouts.grow(
                new HBox(
                    8,
                    side(Layouts.label("Objects that it can send"), offered),
                    buttons,
                    side(used, mapped))),
            new BitStrip(objects, name));
  }

  /** What the user has put together, in order. */
  ObservableList<MappedObject> objects() {
    return objects;
  }

  private static ListView<MappedObject> list(
      String id,
      ObservableList<MappedObject> items,
      Function<MappedObject, String> name,
      String whenEmpty) {
    ListView<MappedObject> list =
        Layouts.styled(Layouts.named(id, new ListView<>(items)), Styles.DENSE);
    list.setCellFactory(
        view ->
            Cells.list(
                object ->
                    name.apply(object)
                        + ", "
                        + object.bits()
                        + (object.bits() == 1 ? " bit" : " bits"),
                object ->
                    Layouts.styled(
                        Layouts.label(
                            String.format(
                                Locale.ROOT,
                                "%04X:%02X",
                                object.object().index(),
                                object.object().subIndex())),
                        Styles.TEXT_MUTED)));
    list.setPlaceholder(Layouts.styled(Layouts.muted(whenEmpty), "page"));
    list.setFixedCellSize(26);
    list.setPrefSize(100, 110);
    return Layouts.grow(list);
  }

  private static VBox side(Label title, ListView<MappedObject> list) {
    VBox side = Layouts.grow(new VBox(4, title, list));
    side.setPrefWidth(100);
    title.setLabelFor(list);
    return side;
  }

  private static void onActivate(ListView<MappedObject> list, Action action) {
    list.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2) {
            action.fire(list);
          }
        });
    list.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            action.fire(list);
          }
        });
  }

  private int bits() {
    return objects.stream().mapToInt(MappedObject::bits).sum();
  }

  private String cannotAdd() {
    MappedObject chosen = offered.getSelectionModel().getSelectedItem();
    if (chosen == null) {
      return "Select an object on the left first.";
    }
    int free = TransmitPdo.BITS - bits();
    return chosen.bits() > free
        ? "It needs "
            + chosen.bits()
            + " bits, and "
            + free
            + " are free. Remove an object, or use another PDO."
        : "";
  }

  private Action onSelected(Action action, int way) {
    return action.unless(
        () -> {
          if (selected() < 0) {
            return "Select an object on the right first.";
          }
          return selected() + way < 0 || selected() + way >= objects.size()
              ? "It cannot move any further."
              : "";
        },
        objects,
        mapped.getSelectionModel().selectedIndexProperty());
  }

  private int selected() {
    return mapped.getSelectionModel().getSelectedIndex();
  }

  private void add() {
    objects.add(offered.getSelectionModel().getSelectedItem());
    mapped.getSelectionModel().selectLast();
  }

  private void remove() {
    objects.remove(selected());
  }

  private void move(int way) {
    int from = selected();
    objects.add(from + way, objects.remove(from));
    mapped.getSelectionModel().select(from + way);
  }
}
