package io.trunktap.app.ui.parts;

import atlantafx.base.theme.Styles;
import java.util.function.Supplier;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * Something the user can do, as any number of buttons and menu items. While it is unavailable they
 * look dimmed but stay reachable, by keyboard too, and say why when they are used.
 */
public final class Action {
  /** Set on a button while its action is unavailable. */
  public static final PseudoClass UNAVAILABLE = PseudoClass.getPseudoClass("unavailable");

  private final String id;
  private final StringProperty text = new SimpleStringProperty();
  private final ObjectProperty<Ikon> icon = new SimpleObjectProperty<>();
  private final StringProperty obstacle = new SimpleStringProperty("");
  private final Runnable work;
  private String hint = "";

  /** The id names its first button, for tests and style sheets. */
  public Action(String id, String text, Ikon icon, Runnable work) {
    this.id = id;
    this.text.set(text);
    this.icon.set(icon);
    this.work = work;
  }

  /** Makes it unavailable while {@code reason} is not empty. */
  public Action unless(ObservableValue<String> reason) {
    obstacle.bind(reason);
    return this;
  }

  /** As {@link #unless(ObservableValue)}, working the reason out whenever a source changes. */
  public Action unless(Supplier<String> reason, Observable... sources) {
    return unless(
        Bindings.createStringBinding(
            () -> {
              // A lazy source reports its next change only once it has been read.
              for (Observable source : sources) {
                if (source instanceof ObservableValue<?> value) {
                  value.getValue();
                }
              }
              return reason.get();
            },
            sources));
  }

  /** What its tooltip says while it is available. */
  public Action hint(String words) {
    hint = words;
    return this;
  }

  public StringProperty text() {
    return text;
  }

  public ObjectProperty<Ikon> icon() {
    return icon;
  }

  /** Does the work, or says beside {@code anchor} why it cannot be done now. */
  public void fire(@Nullable Node anchor) {
    if (obstacle.get().isEmpty()) {
      work.run();
    } else {
      Callout.show(anchor, obstacle.get());
    }
  }

  /** A button with the given style classes. */
  public Button button(String... styles) {
    Button button = new Button();
    button.setId(id);
    button.setMnemonicParsing(false);
    button.textProperty().bind(text);
    button.setGraphic(graphic());
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.getStyleClass().addAll(styles);
    button.setOnAction(event -> fire(button));
    Runnable show =
        () -> {
          String reason = obstacle.get();
          button.pseudoClassStateChanged(UNAVAILABLE, !reason.isEmpty());
          String tip = reason.isEmpty() ? hint : reason;
          button.setTooltip(tip.isEmpty() ? null : Callout.tooltip(tip));
          button.setAccessibleHelp(tip);
        };
    obstacle.addListener((source, before, now) -> show.run());
    show.run();
    return button;
  }

  /** A button that shows only the icon; the text becomes its tooltip. */
  public Button iconButton() {
    hint = hint.isEmpty() ? text.get() : hint;
    Button button = button(Styles.FLAT, Styles.BUTTON_ICON);
    button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    return button;
  }

  /** A menu item; {@code keys} is a combination such as {@code Shortcut+B}, or empty. */
  public MenuItem menuItem(String keys) {
    MenuItem item = new MenuItem();
    item.setId(id + "-item");
    item.setMnemonicParsing(false);
    item.textProperty().bind(text);
    item.setGraphic(graphic());
    if (!keys.isEmpty()) {
      item.setAccelerator(KeyCombination.keyCombination(keys));
    }
    item.setOnAction(event -> fire(null));
    item.styleProperty().bind(obstacle.map(reason -> reason.isEmpty() ? "" : "-fx-opacity: 0.45;"));
    return item;
  }

  private FontIcon graphic() {
    FontIcon graphic = new FontIcon(icon.get());
    icon.addListener((source, before, now) -> graphic.setIconCode(now));
    return graphic;
  }
}
