package io.trunktap.app.ui.parameters;

import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.ParameterRow;
import io.trunktap.eds.model.Choice;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Value;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Help, default and address of the selected row, and check boxes for its bits. */
final class ParameterDetails extends StackPane {
  private final VBox content = Layouts.column();
  private final Map<Integer, CheckBox> bits = new TreeMap<>();
  private final VBox news = Layouts.column();
  private final ObservableValue<Number> version;

  ParameterDetails(ObservableValue<ParameterRow> selected) {
    setId("parameter-details");
    getStyleClass().add("details");
    setPrefWidth(270);
    getChildren().add(Layouts.scrolling(content));
    version = selected.flatMap(ParameterRow::version);
    selected.addListener((source, before, row) -> build(row));
    version.addListener(
        (source, before, now) -> Optional.ofNullable(selected.getValue()).ifPresent(this::refresh));
    build(selected.getValue());
  }

  private void build(@Nullable ParameterRow row) {
    bits.clear();
    if (row == null) {
      content.getChildren().setAll(Layouts.muted("Select a row to see its help."));
      return;
    }
    Parameter parameter = row.parameter();
    content
        .getChildren()
        .setAll(Layouts.styled(Layouts.text(parameter.name()), "card-title"), news);
    if (!parameter.help().isBlank()) {
      content.getChildren().add(Layouts.text(parameter.help()));
    }
    if (parameter.isBitField()) {
      parameter.choices().stream()
          .filter(bit -> bit.value() >= 0 && bit.value() < 8L * parameter.size())
          .forEach(bit -> content.getChildren().add(checkBox(row, bit)));
    }
    GridPane facts = Layouts.form();
    parameter
        .defaultValue()
        .ifPresent(value -> Layouts.line(facts, "Default", Layouts.text(parameter.format(value))));
    Layouts.line(
        facts,
        "Type",
        Layouts.text(parameter.type() + (parameter.readOnly() ? ", read-only" : "")));
    parameter
        .address()
        .ifPresent(
            address ->
                Layouts.line(
                    facts,
                    "Address",
                    Layouts.text(
                        address
                            + (parameter.bit().isPresent()
                                ? ", bit " + parameter.bit().getAsInt()
                                : ""))));
    content.getChildren().add(facts);
    refresh(row);
  }

  private CheckBox checkBox(ParameterRow row, Choice bit) {
    int position = (int) bit.value();
    CheckBox box = Layouts.named("bit-" + position, new CheckBox(bit.text()));
    box.setMnemonicParsing(false);
    box.setWrapText(true);
    box.setOnAction(
        event ->
            row.value()
                .filter(Value.Whole.class::isInstance)
                .map(Value.Whole.class::cast)
                .ifPresent(word -> row.set(new Value.Whole(word.number().flipBit(position)))));
    bits.put(position, box);
    return box;
  }

  private void refresh(ParameterRow row) {
    bits.forEach(
        (position, box) -> {
          box.setSelected(
              row.value().filter(word -> (word.asLong() >> position & 1) != 0).isPresent());
          box.setDisable(row.parameter().readOnly() || row.value().isEmpty());
        });
    Optional<Notice> notice =
        switch (row.state()) {
          case INVALID, FAILED -> Optional.of(new Notice(Tone.BAD, row.problem()));
          case EDITED ->
              Optional.of(
                  new Notice(
                      Tone.NEUTRAL,
                      row.isRevertible()
                          ? "Edited, and not downloaded yet."
                          : "The device has another value than the project."));
          case UNSAVED ->
              Optional.of(new Notice(Tone.WARNING, "Downloaded, but not saved to EEPROM."));
          case PLAIN -> Optional.empty();
        };
    news.getChildren().setAll(notice.map(Notice::label).stream().toList());
    news.setManaged(notice.isPresent());
  }
}
