package io.trunktap.device;

import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.ObjectIndex;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Role;
import io.trunktap.eds.model.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Makes a {@link WritePlan}'s changes to PDO objects follow {@link PdoSequence}. */
final class PdoChanges {
  private PdoChanges() {}

  static Optional<Parameter> parameterAt(DeviceDescription description, ObjectIndex object) {
    return description.parameters().stream()
        .filter(p -> p.bit().isEmpty() && p.address().equals(Optional.of(object)))
        .findFirst();
  }

  /** The parameter's object, if it is a PDO's setting. */
  static Optional<ObjectIndex> objectOf(Parameter parameter) {
    return parameter.address().orElse(null) instanceof ObjectIndex object
            && parameter.bit().isEmpty()
            && parameter.type().isWhole()
            && PdoSequence.switchOf(object).isPresent()
        ? Optional.of(object)
        : Optional.empty();
  }

  /** The parameters whose present values the sequence for these changes needs. */
  static List<Parameter> context(DeviceDescription description, List<Change> changes) {
    return changes.stream()
        .flatMap(change -> objectOf(change.parameter()).stream())
        .flatMap(object -> PdoSequence.context(object).stream())
        .distinct()
        .flatMap(object -> parameterAt(description, object).stream())
        .filter(p -> !p.readOnly() && objectOf(p).isPresent())
        .toList();
  }

  /** The changes, with those to PDO objects replaced by their sequence, just before any preset. */
  static List<Change> expand(
      DeviceDescription description, List<Change> changes, Map<String, Value> before) {
    Map<ObjectIndex, Parameter> parameters = new HashMap<>();
    Map<ObjectIndex, Long> current = new HashMap<>();
    for (Parameter parameter : context(description, changes)) {
      ObjectIndex object = objectOf(parameter).orElseThrow();
      parameters.put(object, parameter);
      if (before.get(parameter.id()) instanceof Value.Whole value) {
        current.put(object, value.asLong());
      }
    }
    Map<ObjectIndex, Long> wanted = new HashMap<>();
    List<Change> steps = new ArrayList<>();
    for (Change change : changes) {
      Optional<ObjectIndex> object = objectOf(change.parameter());
      if (object.isPresent() && change.value() instanceof Value.Whole value) {
        parameters.put(object.get(), change.parameter());
        wanted.put(object.get(), value.asLong());
      } else {
        steps.add(change);
      }
    }
    int place = (int) steps.stream().takeWhile(step -> !step.parameter().is(Role.PRESET)).count();
    steps.addAll(
        place,
        PdoSequence.of(wanted, current).stream()
            .map(
                step ->
                    new Change(
                        Objects.requireNonNull(parameters.get(step.object())),
                        Value.of(step.value())))
            .toList());
    return steps;
  }

  /** Tells of each running PDO that the steps switch off on the way. */
  static List<Finding> notes(List<Change> steps) {
    Set<Parameter> seen = new HashSet<>();
    return steps.stream()
        .map(Change::parameter)
        .filter(
            p ->
                objectOf(p)
                    .filter(object -> PdoSequence.switchOf(object).equals(Optional.of(object)))
                    .isPresent())
        .filter(p -> !seen.add(p))
        .map(
            p ->
                Finding.of(
                    Finding.Level.WARNING,
                    p,
                    p
                        + " is switched off while the settings that go with it change. A PLC that relies on these messages misses some, and must expect the new settings."))
        .toList();
  }

  /**
   * After a failed download, puts back the PDO that it left half changed, if any. Its rows then say
   * what the device holds.
   */
  static WriteReport mend(Node node, WritePlan plan, WriteReport report) {
    List<WriteReport.Row> rows = new ArrayList<>(report.rows());
    Optional<ObjectIndex> broken =
        rows.stream()
            .filter(row -> !row.status().written())
            .findFirst()
            .flatMap(PdoChanges::switchOf);
    List<WriteReport.Row> sent =
        rows.stream()
            .filter(row -> broken.isPresent() && switchOf(row).equals(broken))
            .filter(
                row ->
                    row.status() != WriteReport.Status.NOT_SENT
                        && row.status() != WriteReport.Status.REFUSED)
            .toList();
    if (report.succeeded() || sent.isEmpty()) {
      return report;
    }
    Map<ObjectIndex, Long> old = new LinkedHashMap<>();
    rows.stream()
        .filter(row -> switchOf(row).equals(broken))
        .map(row -> row.change().parameter())
        .forEach(
            p ->
                plan.before(p)
                    .ifPresent(value -> old.put(objectOf(p).orElseThrow(), value.asLong())));
    Optional<String> trouble = new PdoWriter(node).restore(old);
    if (trouble.isEmpty()) {
      rows.replaceAll(
          row ->
              sent.contains(row)
                  ? new WriteReport.Row(
                      row.change(),
                      WriteReport.Status.UNDONE,
                      plan.before(row.change().parameter()))
                  : row);
    }
    String outcome =
        trouble
            .map(why -> "The PDO is left half changed, and may be switched off: " + why)
            .orElse("The PDO has its old settings again.");
    return new WriteReport(
        rows, report.failure().map(failure -> PdoWriter.extended(failure, outcome)));
  }

  private static Optional<ObjectIndex> switchOf(WriteReport.Row row) {
    return objectOf(row.change().parameter()).flatMap(PdoSequence::switchOf);
  }
}
