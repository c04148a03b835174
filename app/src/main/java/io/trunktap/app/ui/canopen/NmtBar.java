package io.trunktap.app.ui.canopen;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.LeaveGuard;
import io.trunktap.app.ui.transfer.Transfers;
import io.trunktap.canopen.wire.NmtCommand;
import io.trunktap.canopen.wire.NmtState;
import io.trunktap.device.Device;
import io.trunktap.device.NmtControl;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** A node's NMT commands. Each says what it will do, and asks once. */
final class NmtBar extends FlowPane {
  private final Workbench bench;
  private final NodeModel node;

  NmtBar(Workbench bench, NodeModel node) {
    super(8, 6);
    this.bench = bench;
    this.node = node;
    getStyleClass().add("bar");
    Label state = Layouts.styled(Layouts.named("nmt-state", Layouts.label("")), Styles.TEXT_BOLD);
    state.setMinWidth(108);
    state
        .textProperty()
        .bind(
            node.version()
                .map(version -> node.activity().isEmpty() ? "not known" : node.activity()));
    getChildren()
        .addAll(
            Layouts.label("NMT state:"),
            state,
            button(NmtCommand.START, "Start", Feather.PLAY),
            button(NmtCommand.PRE_OPERATIONAL, "Pre-operational", Feather.PAUSE),
            button(NmtCommand.STOP, "Stop", Feather.SQUARE),
            button(NmtCommand.RESET_NODE, "Reset node", Feather.REFRESH_CW),
            button(NmtCommand.RESET_COMMUNICATION, "Reset communication", Feather.REPEAT));
  }

  private Button button(NmtCommand command, String text, Ikon icon) {
    return new Transfers(bench, node)
        .guard(new Action("nmt-" + command.key(), text, icon, () -> ask(command)), () -> "")
        .button();
  }

  private static NmtControl control(Device device) {
    return NmtControl.of(device.node()).orElseThrow();
  }

  private void ask(NmtCommand command) {
    List<Notice> effects = new ArrayList<>();
    effects.add(new Notice(Tone.WARNING, control(node.device().orElseThrow()).effects(command)));
    if (command.resets() && node.unsaved().get() > 0) {
      effects.add(
          new Notice(Tone.WARNING, "It has " + LeaveGuard.unsavedText(node.unsaved().get()) + "."));
    }
    bench
        .dialogs()
        .confirm(command + ": " + node + "?", effects, command.toString(), () -> send(command));
  }

  private void send(NmtCommand command) {
    bench.run(
        node,
        "Sending \"" + command + "\" to node " + node.address(),
        (device, job) -> control(device).send(command),
        state -> {
          node.setActivity(state.map(NmtState::toString).orElse(""));
          bench.report(
              node,
              state
                  .map(now -> new Notice(Tone.GOOD, "Node " + node.address() + " is " + now + "."))
                  .orElse(
                      new Notice(
                          Tone.WARNING,
                          "Node "
                              + node.address()
                              + " was sent \""
                              + command
                              + "\", but does not tell its state.")));
        });
  }
}
