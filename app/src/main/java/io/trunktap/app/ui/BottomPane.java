package io.trunktap.app.ui;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Cells;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.state.Messages;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.trace.DiagnosticsPane;
import io.trunktap.app.ui.trace.TracePane;
import io.trunktap.eds.model.PlainText;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import javafx.beans.InvalidationListener;
import javafx.beans.property.BooleanProperty;
import javafx.collections.ObservableList;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;

/** Messages, bus trace and diagnostics. Folded away, it still shows the latest message. */
final class BottomPane extends VBox {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

  private final HBox heading = Layouts.styled(Layouts.row(), "bottom-heading");
  private final StackPane content = new StackPane();
  private final ToggleGroup pages = new ToggleGroup();
  private final BooleanProperty shown;

  BottomPane(Workbench bench, BooleanProperty shown) {
    this.shown = shown;
    ObservableList<Messages.Entry> entries = bench.messages().entries();
    ListView<Messages.Entry> list =
        Layouts.styled(
            Layouts.named("messages", new ListView<>(entries)), Styles.DENSE, Tweaks.EDGE_TO_EDGE);
    list.setCellFactory(
        view -> Cells.list(BottomPane::text, entry -> entry.notice().tone().icon()));
    list.setPlaceholder(
        Layouts.muted("What TrunkTap does, and what the bus reports, is listed here."));
    Label latest = Layouts.styled(Layouts.named("latest-message", new Label()), Styles.TEXT_MUTED);
    entries.addListener(
        (InvalidationListener)
            source -> {
              Messages.Entry last = entries.get(entries.size() - 1);
              latest.setText(text(last));
              latest.setGraphic(last.notice().tone().icon());
              list.scrollTo(entries.size() - 1);
            });
    addPage("messages-page", "Messages", list);
    addPage("trace-page", "Bus trace", new TracePane(bench));
    addPage("diagnostics-page", "Diagnostics", new DiagnosticsPane(bench));
    heading.getChildren().add(Layouts.grow(latest));
    ToggleButton tall =
        Layouts.styled(Layouts.named("bottom-tall", new ToggleButton("Taller")), Styles.SMALL);
    tall.setMinWidth(Region.USE_PREF_SIZE);
    heading.getChildren().add(Layouts.shownIf(shown, tall));
    content.prefHeightProperty().bind(tall.selectedProperty().map(on -> on ? 400 : 170));
    getChildren().addAll(heading, Layouts.shownIf(shown, content));
    shown.addListener((source, before, now) -> follow());
    follow();
  }

  private static String text(Messages.Entry entry) {
    return TIME.format(entry.time()) + "  " + PlainText.of(entry.notice().text());
  }

  private void addPage(String id, String title, Region page) {
    ToggleButton button =
        Layouts.styled(Layouts.named(id, new ToggleButton(title)), Styles.SMALL, "page-toggle");
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.setToggleGroup(pages);
    button.setOnAction(event -> shown.set(button.isSelected()));
    button
        .selectedProperty()
        .addListener(
            (source, before, selected) -> {
              if (selected) {
                content.getChildren().setAll(page);
              } else {
                content.getChildren().remove(page);
              }
            });
    heading.getChildren().add(button);
  }

  /** Opens a page with the keyboard on its button, or folds it away if it is open. */
  Action toggle(String id, Ikon icon) {
    ToggleButton button = (ToggleButton) heading.lookup("#" + id);
    return new Action(
        "show-" + id,
        button.getText(),
        icon,
        () -> {
          button.fire();
          if (button.isSelected()) {
            button.requestFocus();
          }
        });
  }

  private void follow() {
    if (shown.get() != (pages.getSelectedToggle() != null)) {
      pages.selectToggle(shown.get() ? pages.getToggles().get(0) : null);
    }
  }
}
