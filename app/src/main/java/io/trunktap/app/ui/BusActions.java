package io.trunktap.app.ui;

import io.trunktap.app.session.BusSettings;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Notice;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.BusSession;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.LeaveGuard;
import io.trunktap.eds.model.InvalidValueException;
import org.kordamp.ikonli.feather.Feather;

/** Going online and offline, and browsing, for the connection bar and the menus alike. */
final class BusActions {
  private final BusSession bus;
  private final Action connect;
  private final Action browse;
  private Runnable applyChoices = () -> {};
  private Runnable focusChoices = () -> {};

  BusActions(Workbench bench) {
    bus = bench.bus();
    connect =
        new Action(
            "connect",
            "Go online",
            Feather.LINK,
            () -> {
              if (bus.state().get() == BusSession.State.ONLINE) {
                new LeaveGuard(bench).beforeLeaving("Go offline", () -> bus.goOffline(() -> {}));
              } else {
                goOnline();
              }
            });
    connect
        .text()
        .bind(
            bus.state()
                .map(state -> state == BusSession.State.ONLINE ? "Go offline" : "Go online"));
    connect.unless(
        bus.state()
            .map(
                state ->
                    state == BusSession.State.ONLINE || state == BusSession.State.OFFLINE
                        ? ""
                        : "Wait a moment: the connection is still changing."));
    browse =
        new Action("browse", "Browse", Feather.REFRESH_CW, bus::browse)
            .hint("Asks every address who is there. Changes nothing.")
            .unless(
                () -> bus.browsing().get() ? "A browse is running." : bus.obstacle(),
                bus.state(),
                bus.browsing());
  }

  private void goOnline() {
    try {
      applyChoices.run();
      BusSettings chosen = bus.settings().get();
      if (chosen.address().needsBitRate() && chosen.bitRate().isEmpty()) {
        throw new InvalidValueException(
            "Choose the bus's bit rate first. It is never guessed, since a wrong one can stop a"
                + " running bus. Diagnostics > Find bit rate listens for it.");
      }
      bus.goOnline();
    } catch (InvalidValueException e) {
      bus.notice().set(new Notice(Tone.BAD, String.valueOf(e.getMessage())));
    }
  }

  /**
   * Names where the bus is chosen.
   *
   * @param apply runs before going online; it throws if what the user chose is no bus
   * @param focus puts the keyboard there
   */
  void chosenBy(Runnable apply, Runnable focus) {
    applyChoices = apply;
    focusChoices = focus;
  }

  Action choose() {
    return new Action("choose-bus", "Choose the bus", Feather.SERVER, () -> focusChoices.run())
        .unless(
            () -> bus.canChoose() ? "" : "Go offline before you choose another bus.", bus.state());
  }

  Action connect() {
    return connect;
  }

  Action browse() {
    return browse;
  }
}
