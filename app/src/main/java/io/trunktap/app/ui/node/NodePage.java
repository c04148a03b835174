package io.trunktap.app.ui.node;

import io.trunktap.app.ui.canopen.PdoPage;
import io.trunktap.app.ui.classeditor.ClassEditorPage;
import io.trunktap.app.ui.encoder.EncoderPage;
import io.trunktap.app.ui.monitor.Monitors;
import io.trunktap.app.ui.parameters.ParametersPage;
import io.trunktap.app.ui.state.NodeModel;
import io.trunktap.app.ui.state.Workbench;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.scene.layout.Region;

/**
 * One tab of a node.
 *
 * @param applies whether a node has this page
 */
record NodePage(
    String id,
    Function<NodeModel, String> title,
    Predicate<NodeModel> applies,
    Function<NodeModel, Region> content) {

  /** Every page, in the order of the tabs. */
  static List<NodePage> all(Workbench bench) {
    Monitors monitors = new Monitors(bench);
    return List.of(
        always("general-tab", "General", node -> new GeneralPage(bench, node)),
        always(
            "parameters-tab",
            "Parameters",
            node ->
                node.isDescribed()
                    ? new ParametersPage(bench, node)
                    : new DescriptionPage(bench, node)),
        new NodePage(
            "encoder-tab",
            node -> "Encoder",
            node -> node.encoder().isPresent(),
            node -> new EncoderPage(bench, node)),
        always("monitor-tab", "Monitor", monitors::page),
        new NodePage(
            "pdo-tab", node -> "PDO and NMT", PdoPage::appliesTo, node -> new PdoPage(bench, node)),
        new NodePage(
            "editor-tab",
            node -> ClassEditorPage.title(node.profile().description().protocol()),
            node -> true,
            node -> new ClassEditorPage(bench, node)),
        always("eds-tab", "EDS", node -> new DescriptionPage(bench, node)));
  }

  private static NodePage always(String id, String title, Function<NodeModel, Region> content) {
    return new NodePage(id, node -> title, node -> true, content);
  }
}
