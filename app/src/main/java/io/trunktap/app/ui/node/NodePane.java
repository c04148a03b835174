package io.trunktap.app.ui.node;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Banner;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Tone;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.app.ui.transfer.LeaveGuard;
import io.trunktap.app.ui.transfer.Transfers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;

/** One node's heading and pages. A page is built when it is first shown. */
final class NodePane extends BorderPane {
  private final Workbench bench;
  private final NodeModel node;
  private final List<NodePage> pages;
  private final StringProperty wanted;
  private final TabPane tabs = Layouts.tabs("node-tabs");
  private final Map<String, Region> built = new HashMap<>();

  /** Pages that listen to the node live as long as it does, so each is built only once. */
  private final Map<List<Object>, Region> lasting = new HashMap<>();

  private final Label title =
      Layouts.styled(Layouts.named("node-title", new Label()), Styles.TITLE_4);
  private final Label state = Layouts.label("");
  private final HBox saveHolder = Layouts.row();
  private List<Object> builtFor = List.of();
  private boolean arranging;

  /** {@code wanted} is the id of the page that the user last chose, on any node. */
  NodePane(Workbench bench, NodeModel node, List<NodePage> pages, StringProperty wanted) {
    this.bench = bench;
    this.node = node;
    this.pages = pages;
    this.wanted = wanted;
    setTop(heading());
    setCenter(tabs);
    setBottom(new Banner("node-banner", node.notice()));
    Stream.of(wanted, sceneProperty())
        .forEach(
            source ->
                source.addListener(
                    (changed, before, now) -> Platform.runLater(this::followWithFocus)));
    tabs.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (source, before, now) -> {
              if (!arranging && now != null) {
                wanted.set(now.getId());
              }
            });
    Stream.of(wanted, sceneProperty(), node.version())
        .forEach(source -> source.addListener((changed, before, now) -> arrange()));
    Stream.of(sceneProperty(), node.version(), node.busy())
        .forEach(
            source -> source.addListener((changed, before, now) -> Platform.runLater(this::fill)));
  }

  private Region heading() {
    Label unsaved = Layouts.named("unsaved", Layouts.label(""));
    unsaved.setGraphic(Tone.WARNING.icon());
    unsaved
        .textProperty()
        .bind(node.unsaved().map(count -> LeaveGuard.unsavedText(count.intValue())));
    saveHolder
        .getChildren()
        .addAll(
            unsaved,
            new Transfers(bench, node).saveAction("save-now", "Save now").button(Styles.SMALL));
    return Layouts.styled(
        Layouts.row(
            title,
            state,
            Layouts.spacer(),
            Layouts.shownIf(node.unsaved().greaterThan(0), saveHolder)),
        "node-heading");
  }

  private void arrange() {
    title.setText(node.number() + "  " + (node.vendor() + " " + node.name()).strip());
    state.setText(node.stateText());
    state.setGraphic(node.state().icon());
    if (getScene() == null || arranging) {
      return;
    }
    arranging = true;
    List<Object> now = List.of(unit(), node.isRecognised(), bench.bus().connection());
    if (!now.equals(builtFor)) {
      builtFor = now;
      built.clear();
      tabs.getTabs().forEach(tab -> tab.setContent(null));
      tabs.getTabs()
          .setAll(
              pages.stream()
                  .filter(page -> page.applies().test(node))
                  .map(page -> Layouts.tab(page.id(), page.title().apply(node), null))
                  .toList());
    }
    Tab chosen =
        tabs.getTabs().stream()
            .filter(tab -> tab.getId().equals(wanted.get()))
            .findFirst()
            .orElse(tabs.getTabs().get(0));
    tabs.getSelectionModel().select(chosen);
    // Only the page in view is in the scene, so the others know to leave the bus alone.
    tabs.getTabs()
        .forEach(
            tab ->
                tab.setContent(
                    tab == chosen ? built.computeIfAbsent(tab.getId(), this::build) : null));
    arranging = false;
  }

  /**
   * The keyboard goes to a page that comes into view, unless it is stepping through tabs or nodes.
   */
  private void followWithFocus() {
    if (getScene() != null
        && !tabs.isFocused()
        && !(getScene().getFocusOwner() instanceof TableView<?> table
            && "node-table".equals(table.getId()))) {
      focusPage();
    }
  }

  /** Puts the keyboard where the page's work starts. */
  void focusPage() {
    applyCss();
    layout();
    Stream.of(
            "#parameter-grid",
            "#steps",
            "#monitor-start",
            "#request-service",
            "#pdo-offered",
            ".button")
        .map(tabs::lookup)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresentOrElse(this::focusWhenEnabled, tabs::requestFocus);
  }

  /** A page may still be reading the device; the keyboard waits on its tab meanwhile. */
  private void focusWhenEnabled(Node control) {
    if (!control.isDisabled()) {
      control.requestFocus();
      return;
    }
    tabs.requestFocus();
    control
        .disabledProperty()
        .addListener(
            new InvalidationListener() {
              @Override
              public void invalidated(Observable source) {
                source.removeListener(this);
                if (tabs.isFocused()) {
                  Platform.runLater(control::requestFocus);
                }
              }
            });
  }

  /** What pages are built for. A type label is no part of it, and so costs no typing. */
  private List<Object> unit() {
    return List.of(
        node.profile().origin(),
        node.profile().description().protocol(),
        node.parameters().all().size(),
        node.encoder().isPresent(),
        node.info().serial());
  }

  private Region build(String id) {
    List<Object> key = List.of(id, unit());
    Region kept = lasting.get(key);
    if (kept != null) {
      return kept;
    }
    Region fresh =
        pages.stream()
            .filter(page -> page.id().equals(id))
            .findFirst()
            .orElseThrow()
            .content()
            .apply(node);
    // A description page shows one moment, and listens to nothing.
    if (!(fresh instanceof DescriptionPage)) {
      lasting.put(key, fresh);
    }
    return fresh;
  }

  /** Reads the node's values when it is first looked at, and again after it restarts. */
  private void fill() {
    if (getScene() == null
        || !node.isRecognised()
        || !node.obstacle().isEmpty()
        || !node.takeFirstUpload()) {
      return;
    }
    if (node.isDescribed()) {
      new Transfers(bench, node).uploadAll();
    } else if (node.info().problem().isEmpty()) {
      bench.run(
          node,
          "Asking node " + node.address() + " for its parameters",
          (device, job) -> bench.library().await().recogniser().recognise(device.node()).profile(),
          node::recognisedAs);
    }
  }
}
