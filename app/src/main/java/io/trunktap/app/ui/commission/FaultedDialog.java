package io.trunktap.app.ui.commission;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.device.FaultedAddresses;
import io.trunktap.eds.model.Numbers;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Lists the nodes that are faulted by a duplicate address, and gives each a free one. */
public final class FaultedDialog {
  private final Workbench bench;
  private final FaultedAddresses recovery;
  private final ListView<FaultedAddresses.Faulted> list =
      Layouts.styled(Layouts.named("faulted-list", new ListView<>()), Styles.DENSE);
  private final TextField address = Layouts.field("faulted-address", "", 3);
  private final VBox outcome = Layouts.named("faulted-outcome", Layouts.column());
  private final BooleanProperty busy = new SimpleBooleanProperty();

  private FaultedDialog(Workbench bench, FaultedAddresses recovery) {
    this.bench = bench;
    this.recovery = recovery;
    list.setPrefHeight(130);
    ObservableValue<FaultedAddresses.Faulted> selected =
        list.getSelectionModel().selectedItemProperty();
    Supplier<String> waiting = () -> busy.get() ? "Wait for the present step to finish." : "";
    Supplier<String> needsNode =
        () -> selected.getValue() == null ? "Select a faulted node first." : waiting.get();
    Action search =
        new Action("faulted-search", "Search again", Feather.SEARCH, this::search)
            .unless(waiting, busy);
    Action flash =
        new Action("faulted-flash", "Flash LED", Feather.SUN, () -> flash(selected.getValue()))
            .unless(needsNode, busy, selected);
    Action assign =
        new Action("faulted-assign", "Assign", Feather.CHECK, () -> assign(selected.getValue()))
            .unless(needsNode, busy, selected);
    bench
        .dialogs()
        .show(
            "Faulted Address Recovery",
            Layouts.column(
                list,
                Layouts.row(
                    search.button(),
                    flash.button(),
                    Layouts.spacer(),
                    Layouts.label("Address"),
                    address,
                    assign.button(Styles.ACCENT)),
                outcome));
  }

  /** The menu's action. */
  public static Action action(Workbench bench) {
    Supplier<Optional<FaultedAddresses>> recovery =
        () ->
            bench
                .bus()
                .connection()
                .flatMap(connection -> FaultedAddresses.of(connection.network()));
    return new Action(
            "faulted",
            "Faulted Address Recovery\u2026",
            Feather.ALERT_OCTAGON,
            () -> new FaultedDialog(bench, recovery.get().orElseThrow()).search())
        .unless(
            () -> recovery.get().isPresent() ? "" : "Go online on a DeviceNet network first.",
            bench.bus().connectionProperty());
  }

  private <T> void run(String title, Supplier<T> work, Function<T, Notice> done) {
    Consumer<Notice> show =
        notice -> {
          busy.set(false);
          outcome.getChildren().setAll(notice.label());
          bench
              .nodes()
              .freeAddress(bench.bus().settings().get())
              .ifPresent(free -> address.setPromptText(Integer.toString(free)));
        };
    show.accept(new Notice(Tone.NEUTRAL, title + "\u2026"));
    busy.set(true);
    bench.jobs().start(title, job -> work.get(), result -> show.accept(done.apply(result)), show);
  }

  private void search() {
    run(
        "Asking for faulted nodes, which takes about 15 s",
        recovery::list,
        found -> {
          list.getItems().setAll(found);
          list.getSelectionModel().selectFirst();
          return found.isEmpty()
              ? new Notice(Tone.NEUTRAL, FaultedAddresses.NONE_FOUND)
              : new Notice(
                  Tone.WARNING,
                  "These nodes started at an address that was in use. Flash one to see which device it is.");
        });
  }

  private void flash(FaultedAddresses.Faulted node) {
    run(
        "Flashing its network LED",
        () -> {
          recovery.flash(node);
          return node;
        },
        flashed -> new Notice(Tone.GOOD, "The node of " + flashed + " flashed its LED."));
  }

  private void assign(FaultedAddresses.Faulted node) {
    String typed = address.getText().isBlank() ? address.getPromptText() : address.getText();
    run(
        "Checking the address, then assigning it",
        () -> recovery.assign(node, (int) Numbers.parse("The address", typed, 0, 63)),
        found -> {
          list.getItems().remove(node);
          address.clear();
          bench.nodes().answered(found);
          return new Notice(Tone.GOOD, "The device answers at address " + found.address() + ".");
        });
  }
}
