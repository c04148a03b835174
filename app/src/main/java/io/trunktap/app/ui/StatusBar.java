package io.trunktap.app.ui;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Action;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.app.ui.parts.Ticker;
import io.trunktap.app.ui.state.Job;
import io.trunktap.app.ui.state.Workbench;
import io.trunktap.can.LinkStatistics;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The running job with its progress, and the state of the bus. */
final class StatusBar extends HBox {
  private final Label traffic = Layouts.named("traffic", Layouts.label(""));

  StatusBar(Workbench bench) {
    super(8);
    setAlignment(Pos.CENTER_LEFT);
    getStyleClass().add("status-bar");
    ObservableList<Job> jobs = bench.jobs().running();
    ObservableValue<Job> newest =
        Bindings.createObjectBinding(() -> jobs.isEmpty() ? null : jobs.get(jobs.size() - 1), jobs);
    Label title = Layouts.named("job", new Label());
    title.textProperty().bind(newest.flatMap(Job::title).orElse("Ready"));
    ProgressBar progress = Layouts.styled(new ProgressBar(), Styles.SMALL);
    progress.setPrefWidth(160);
    progress.progressProperty().bind(newest.flatMap(Job::progress).orElse(0));
    Button cancel =
        new Action(
                "cancel-job",
                "Cancel",
                Feather.X,
                () -> Optional.ofNullable(newest.getValue()).ifPresent(Job::cancel))
            .button(Styles.FLAT, Styles.SMALL);
    getChildren()
        .addAll(
            title,
            Layouts.shownIf(Bindings.isNotEmpty(jobs), Layouts.row(progress, cancel)),
            Layouts.spacer(),
            traffic);

    Ticker ticker =
        new Ticker(
            Duration.ofSeconds(1),
            () ->
                bench
                    .bus()
                    .connection()
                    .map(connection -> connection.network().link().statistics())
                    .ifPresent(this::show));
    bench
        .bus()
        .connectionProperty()
        .addListener(
            (source, before, now) -> {
              traffic.setText("");
              ticker.run(now != null);
            });
  }

  private void show(LinkStatistics statistics) {
    traffic.setText(
        String.format(
            Locale.ROOT,
            "Bus load %.0f %%    Errors %d",
            100 * statistics.load(),
            statistics.errors()));
  }
}
