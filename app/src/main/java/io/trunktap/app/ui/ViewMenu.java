package io.trunktap.app.ui;

import io.trunktap.app.ui.parts.Action;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCombination;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The items that choose which panes are in view, and how they look. */
final class ViewMenu {
  private ViewMenu() {}

  static List<MenuItem> items(
      TabPane network, BottomPane bottom, BooleanProperty catalogShown, BooleanProperty dark) {
    List<Tab> tabs = network.getTabs();
    return List.of(
        show(tabs.get(0), Feather.SHARE_2).menuItem("Shortcut+G"),
        show(tabs.get(1), Feather.GRID).menuItem("Shortcut+Shift+G"),
        show(tabs.get(2), Feather.LIST).menuItem("Shortcut+Shift+L"),
        new SeparatorMenuItem(),
        bottom.toggle("messages-page", Feather.MESSAGE_SQUARE).menuItem("Shortcut+J"),
        bottom.toggle("trace-page", Feather.ALIGN_LEFT).menuItem("Shortcut+Shift+J"),
        bottom.toggle("diagnostics-page", Feather.HEART).menuItem("Shortcut+I"),
        new SeparatorMenuItem(),
        toggle("Catalogue", catalogShown, "Shortcut+B"),
        toggle("Dark theme", dark, "Shortcut+T"));
  }

  private static Action show(Tab tab, Ikon icon) {
    return new Action(
            "show-" + tab.getId(),
            tab.getText(),
            icon,
            () -> {
              tab.getTabPane().getSelectionModel().select(tab);
              tab.getTabPane().requestFocus();
            })
        .unless(tab.disableProperty().map(off -> off ? "This protocol has no such view." : ""));
  }

  private static MenuItem toggle(String title, BooleanProperty flag, String keys) {
    CheckMenuItem item = new CheckMenuItem(title);
    item.selectedProperty().bindBidirectional(flag);
    item.setAccelerator(KeyCombination.keyCombination(keys));
    return item;
  }
}
