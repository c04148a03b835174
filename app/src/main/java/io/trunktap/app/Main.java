package io.trunktap.app;

import io.trunktap.app.cli.Cli;
import io.trunktap.app.ui.DesktopWindow;

/** Runs a command, or without one opens the window. */
public final class Main {
  private Main() {}

  /** JavaFX is loaded only if the window is asked for, so a command needs no display. */
  public static void main(String[] args) {
    System.exit(Cli.main(args, launch -> DesktopWindow.open(launch)));
  }
}
