package io.trunktap.app.ui.scanlist;

import atlantafx.base.theme.Styles;
import io.trunktap.app.project.Tables;
import io.trunktap.app.session.UserFiles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.FilePicker;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Ticker;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Revision;
import io.trunktap.scan.Alignment;
import io.trunktap.scan.Scan;
import io.trunktap.scan.ScanList;
import io.trunktap.scan.ScanStatus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The scan list as a table, with each node's state and live data while it runs. */
public final class ScanListPane extends BorderPane {
  private static final String NOT_A_PLC =
      "This list is run by TrunkTap's own master, for testing. It is not downloaded to a PLC's scanner.";

  private final Workbench bench;
  private final ObservableList<ScanRow> rows = FXCollections.observableArrayList();
  private final TableView<ScanRow> table =
      Layouts.table(
          "scan-table", rows, "Add nodes to read their inputs together, as a scanner would.");
  private final ComboBox<Alignment> alignment =
      Layouts.choice("scan-alignment", List.of(Alignment.values()));
  private final ObjectProperty<@Nullable Scan> scan = new SimpleObjectProperty<>();
  private final Ticker ticker = new Ticker(Duration.ofMillis(100), this::showStatuses);
  private final ObservableValue<ScanRow> selected =
      table.getSelectionModel().selectedItemProperty();
  private ScanList shown = ScanList.EMPTY;

  public ScanListPane(Workbench bench) {
    this.bench = bench;
    addColumns();
    Action edit =
        whileStopped(
            "scan-edit",
            "Edit\u2026",
            Feather.EDIT_2,
            this::needsRow,
            () -> new EntryDialog(bench, Optional.of(selected.getValue().entry())));
    table.setOnMouseClicked(
        event -> {
          if (event.getClickCount() == 2) {
            edit.fire(table);
          }
        });
    alignment.setValue(shown.alignment());
    alignment.getStyleClass().add(Styles.SMALL);
    setTop(
        Layouts.bar(
            runOrStop().button(Styles.ACCENT, Styles.SMALL),
            whileStopped(
                    "scan-add",
                    "Add\u2026",
                    Feather.PLUS,
                    this::needsNodes,
                    () -> new EntryDialog(bench, Optional.empty()))
                .button(Styles.SMALL),
            edit.button(Styles.SMALL),
            whileStopped(
                    "scan-remove",
                    "Remove",
                    Feather.MINUS,
                    this::needsRow,
                    () ->
                        change(
                            "removing a scan list entry",
                            list -> list.without(selected.getValue().entry()::equals)))
                .button(Styles.SMALL),
            Layouts.spacer(),
            Layouts.styled(Layouts.label("Align to"), Styles.TEXT_MUTED),
            alignment,
            whileStopped(
                    "scan-automap",
                    "Map automatically",
                    Feather.ALIGN_LEFT,
                    this::needsEntries,
                    () -> change("mapping", list -> list.automapped(alignment.getValue())))
                .button(Styles.SMALL),
            new Action("scan-export", "Export CSV\u2026", Feather.FILE_TEXT, this::export)
                .unless(this::needsEntries, rows)
                .button(Styles.SMALL)));
    setCenter(table);
    setBottom(footer());
    bench
        .project()
        .projectProperty()
        .addListener(
            (source, before, now) -> {
              if (!now.scanList().equals(shown)) {
                stop();
              }
            });
    bench.bus().connectionProperty().addListener((source, before, now) -> stop());
  }

  private Region footer() {
    Label trouble = new Notice(Tone.WARNING, "").label();
    trouble
        .textProperty()
        .bind(
            selected
                .flatMap(
                    row ->
                        Bindings.createStringBinding(
                            () -> row.isTroubled() ? row.data().get() : "",
                            row.state(),
                            row.data()))
                .orElse(""));
    Layouts.shownIf(trouble.textProperty().isNotEmpty(), trouble);
    return Layouts.bar(
        Layouts.named("scan-footer", Layouts.column(trouble, Layouts.muted(NOT_A_PLC))));
  }

  private void addColumns() {
    table
        .getColumns()
        .setAll(
            List.of(
                Layouts.textColumn(
                    "Node", 190, row -> row.entry().node() + "  " + name(row.entry().node())),
                Layouts.textColumn("Mode", 120, row -> row.entry().mode().toString()),
                Layouts.textColumn(
                    "Rate", 74, row -> row.entry().feed().interval().toMillis() + " ms"),
                Layouts.textColumn(
                    "In / out",
                    74,
                    row -> row.entry().inputSize() + " / " + row.entry().outputSize()),
                Layouts.textColumn("Input bytes", 100, row -> row.entry().span()),
                Layouts.column(
                    "State", 116, row -> row.state().map(Object::toString).orElse("Stopped")),
                Layouts.column("Live data", 300, ScanRow::data)));
    table.getColumns().forEach(column -> column.setSortable(false));
  }

  private String name(int address) {
    return bench.nodes().at(address).map(NodeModel::name).orElse("");
  }

  private DeviceDescription description(int address) {
    return bench
        .nodes()
        .at(address)
        .map(node -> node.profile().description())
        .orElseGet(
            () ->
                DeviceDescription.builder(
                        Protocol.DEVICENET, new Product(0, 0, 0, new Revision(0, 0)))
                    .build());
  }

  private String needsRow() {
    return selected.getValue() == null ? "Select an entry first." : "";
  }

  private String needsEntries() {
    return rows.isEmpty() ? "Add a node to the list first." : "";
  }

  private String needsNodes() {
    return bench.nodes().all().isEmpty()
        ? "There are no nodes yet. Browse, or drag devices from the catalogue."
        : "";
  }

  private Action whileStopped(
      String id, String text, Ikon icon, Supplier<String> obstacle, Runnable work) {
    return new Action(id, text, icon, work)
        .unless(
            () -> scan.get() != null ? "Stop the scan first." : obstacle.get(),
            scan,
            selected,
            rows,
            bench.nodes().all());
  }

  private void change(String name, UnaryOperator<ScanList> change) {
    bench.project().edit(name, project -> project.with(change.apply(project.scanList())));
  }

  private Action runOrStop() {
    Action action =
        new Action(
            "scan-run",
            "Run",
            Feather.PLAY,
            () -> {
              if (scan.get() == null) {
                start();
              } else {
                stop();
              }
            });
    action.text().bind(Bindings.when(scan.isNull()).then("Run").otherwise("Stop"));
    action
        .icon()
        .bind(Bindings.when(scan.isNull()).<Ikon>then(Feather.PLAY).otherwise(Feather.SQUARE));
    return action
        .hint("While it runs, no PLC can take these nodes.")
        .unless(
            () -> rows.isEmpty() ? needsEntries() : bench.bus().obstacle(),
            rows,
            bench.bus().state());
  }

  private void start() {
    showList();
    scan.set(
        Scan.start(bench.bus().connection().orElseThrow().network(), shown, this::description));
    ticker.run(true);
  }

  private void stop() {
    Optional.ofNullable(scan.get()).ifPresent(Scan::close);
    scan.set(null);
    ticker.run(false);
    showList();
  }

  private void showList() {
    int index = table.getSelectionModel().getSelectedIndex();
    shown = bench.project().get().scanList();
    alignment.setValue(shown.alignment());
    rows.setAll(
        shown.entries().stream()
            .map(entry -> new ScanRow(entry, description(entry.node())))
            .toList());
    table.getSelectionModel().select(Math.min(index, rows.size() - 1));
  }

  private void showStatuses() {
    List<ScanStatus> statuses =
        Optional.ofNullable(scan.get()).map(Scan::statuses).orElse(List.of());
    IntStream.range(0, statuses.size()).forEach(i -> rows.get(i).show(statuses.get(i)));
    // The footer has room for the selected row's whole explanation, which its cell has not.
    if (selected.getValue() == null) {
      rows.stream()
          .filter(ScanRow::isTroubled)
          .findFirst()
          .ifPresent(table.getSelectionModel()::select);
    }
  }

  private void export() {
    String csv = Tables.mapCsv(shown, this::name);
    bench
        .files()
        .save("Export the input map", FilePicker.CSV, "input-map.csv")
        .ifPresent(
            file ->
                bench
                    .jobs()
                    .onFiles(
                        () -> UserFiles.write(file, csv),
                        written ->
                            bench
                                .messages()
                                .add(Tone.GOOD, "Wrote the input map to " + written + "."),
                        failure -> bench.dialogs().tell("The map was not written", failure)));
  }
}
