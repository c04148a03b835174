package io.trunktap.app.ui.commission;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.Transfers;
import io.trunktap.can.BitRate;
import io.trunktap.device.Addressing;
import io.trunktap.device.Commissioning;
import io.trunktap.device.NetworkOptions;
import io.trunktap.eds.model.Numbers;
import io.trunktap.eds.model.Protocol;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Changes the selected node's address or bit rate, in checked steps. */
public final class CommissioningDialog {
  private static final String UNCHANGED = "Leave as it is";

  private final Workbench bench;
  private final NodeModel node;
  private final TextField address;
  private final ComboBox<String> bitRate;
  private final VBox outcome = Layouts.named("commission-outcome", Layouts.column());
  private final List<BitRate> rates;
  private final Dialog<ButtonType> dialog;

  private CommissioningDialog(Workbench bench, NodeModel node) {
    this.bench = bench;
    this.node = node;
    Protocol protocol = node.profile().description().protocol();
    rates = NetworkOptions.bitRates(protocol);
    address = Layouts.field("new-address", Integer.toString(node.address()), 4);
    bitRate =
        Layouts.choice(
            "new-bitrate",
            Stream.concat(Stream.of(UNCHANGED), rates.stream().map(BitRate::toString)).toList());
    Addressing addressing = node.profile().addressing();
    Supplier<String> switches =
        () ->
            addressing.address().isEmpty() && addressing.bitRate().isEmpty()
                ? "This device is set by switches, not over the bus. " + addressing.switches()
                : "";
    Action apply =
        new Transfers(bench, node)
            .guard(
                new Action("commission-apply", "Check and apply\u2026", Feather.CHECK, this::check),
                switches);
    address.setOnAction(event -> apply.fire(address));
    GridPane form = Layouts.form();
    Layouts.line(
        form,
        "New address",
        Layouts.row(
            address,
            Layouts.muted(
                "Next free: "
                    + bench.nodes().freeAddress(bench.bus().settings().get()).stream()
                        .mapToObj(Integer::toString)
                        .findFirst()
                        .orElse("none"))));
    Layouts.line(form, "New bit rate", bitRate);
    form.setDisable(!switches.get().isEmpty());
    show(
        form.isDisable()
            ? new Notice(Tone.WARNING, switches.get())
            : new Notice(
                Tone.NEUTRAL,
                "TrunkTap checks that the address is free, says what will happen, and finds the node again afterwards."));
    dialog =
        bench
            .dialogs()
            .show(
                "Node Commissioning: " + node,
                Layouts.column(form, apply.button(Styles.ACCENT), outcome));
  }

  public static void open(Workbench bench, NodeModel node) {
    new CommissioningDialog(bench, node).address.requestFocus();
  }

  private void show(Notice notice) {
    outcome.getChildren().setAll(notice.label());
  }

  private void check() {
    String typed = address.getText();
    int rate = bitRate.getSelectionModel().getSelectedIndex();
    show(new Notice(Tone.NEUTRAL, "Checking\u2026"));
    bench.run(
        node,
        "Checking the change for node " + node.address(),
        (device, job) ->
            Commissioning.plan(
                device,
                IntStream.of((int) Numbers.parse("The address", typed, 0, 255))
                    .filter(wanted -> wanted != node.address())
                    .findFirst(),
                rate < 1 ? Optional.empty() : Optional.of(rates.get(rate - 1))),
        change -> {
          if (dialog.isShowing()) {
            dialog.close();
            bench
                .dialogs()
                .confirm(
                    "Change " + node + "?",
                    change.effects().stream()
                        .map(effect -> new Notice(Tone.WARNING, effect))
                        .toList(),
                    "Apply",
                    () -> apply(change));
          }
        },
        this::show);
  }

  private void apply(Commissioning change) {
    bench.run(
        node,
        "Commissioning node " + node.address(),
        (device, job) -> change.apply(),
        found -> {
          if (found.filter(again -> again.address() != node.address()).isPresent()) {
            bench.nodes().remove(node);
          }
          NodeModel now = found.map(bench.nodes()::answered).orElse(node);
          bench.nodes().selectedProperty().set(now);
          bench.report(now, new Notice(Tone.GOOD, change.outcome(found)));
        });
  }
}
