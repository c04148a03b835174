package io.trunktap.device;

import io.trunktap.canopen.CommunicationObjects;
import io.trunktap.canopen.wire.CobId;
import io.trunktap.eds.model.ObjectIndex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Orders writes to PDO objects as CiA 301 demands: switch the PDO off, empty its mapping, write the
 * entries, their number and the other settings, and switch it on again.
 */
final class PdoSequence {
  /** An emergency's identifier, like a PDO's, may change only while it is switched off. */
  private static final ObjectIndex EMERGENCY_ID = new ObjectIndex(0x1014, 0);

  /** One write. */
  record Step(ObjectIndex object, long value) {}

  private PdoSequence() {}

  /** The object that switches this one's PDO on and off; empty if it is none of our business. */
  static Optional<ObjectIndex> switchOf(ObjectIndex object) {
    return object.equals(EMERGENCY_ID)
        ? Optional.of(object)
        : CommunicationObjects.pdoOf(object).stream()
            .mapToObj(index -> new ObjectIndex(index, CommunicationObjects.COB_ID))
            .findFirst();
  }

  /** The objects whose present values a write to this one needs. */
  static List<ObjectIndex> context(ObjectIndex object) {
    return switchOf(object).stream().flatMap(cobId -> Stream.of(cobId, countOf(cobId))).toList();
  }

  private static ObjectIndex countOf(ObjectIndex cobId) {
    return new ObjectIndex(cobId.index() + CommunicationObjects.TO_MAPPING, 0);
  }

  /**
   * The writes that lead to the wanted values.
   *
   * @param wanted only objects that have a {@link #switchOf switch}
   * @param current the {@link #context} that may be written; what is missing is left as it is
   */
  static List<Step> of(Map<ObjectIndex, Long> wanted, Map<ObjectIndex, Long> current) {
    Map<ObjectIndex, List<Step>> byPdo = new LinkedHashMap<>();
    wanted.entrySet().stream()
        .map(entry -> new Step(entry.getKey(), entry.getValue()))
        .sorted(
            Comparator.comparingInt(step -> step.object().index() << 8 | step.object().subIndex()))
        .forEach(
            step ->
                byPdo
                    .computeIfAbsent(
                        switchOf(step.object()).orElseThrow(), key -> new ArrayList<>())
                    .add(step));
    List<Step> steps = new ArrayList<>();
    byPdo.forEach((cobId, writes) -> steps.addAll(onePdo(cobId, writes, wanted, current)));
    return steps;
  }

  private static List<Step> onePdo(
      ObjectIndex cobId,
      List<Step> writes,
      Map<ObjectIndex, Long> wanted,
      Map<ObjectIndex, Long> current) {
    ObjectIndex count = countOf(cobId);
    Long oldId = current.get(cobId);
    Long newId = wanted.getOrDefault(cobId, oldId);
    Long newCount = wanted.getOrDefault(count, current.get(count));
    List<Step> mapping =
        writes.stream().filter(step -> step.object().index() == count.index()).toList();
    List<Step> settings =
        writes.stream()
            .filter(step -> step.object().index() == cobId.index() && !step.object().equals(cobId))
            .toList();
    boolean guarded =
        !mapping.isEmpty()
            || settings.stream()
                .anyMatch(step -> step.object().subIndex() != CommunicationObjects.EVENT_TIMER)
            || (oldId != null && newId != null && ((oldId ^ newId) & ~CobId.NOT_VALID) != 0);
    List<Step> steps = new ArrayList<>();
    boolean switchedOff = guarded && oldId != null && (oldId & CobId.NOT_VALID) == 0;
    if (oldId != null && switchedOff) {
      steps.add(new Step(cobId, oldId | CobId.NOT_VALID));
    }
    if (!mapping.isEmpty()) {
      List<Step> entries = mapping.stream().filter(step -> !step.object().equals(count)).toList();
      if (newCount != null && newCount != 0 && !Objects.equals(current.get(count), 0L)) {
        steps.add(new Step(count, 0));
      }
      Optional<Step> last = Optional.ofNullable(newCount).map(number -> new Step(count, number));
      last.filter(step -> step.value() == 0).ifPresent(steps::add);
      steps.addAll(entries);
      last.filter(step -> step.value() != 0).ifPresent(steps::add);
    }
    steps.addAll(settings);
    if (newId != null && (switchedOff || wanted.containsKey(cobId))) {
      Step on = new Step(cobId, newId);
      if (!steps.contains(on)) {
        steps.add(on);
      }
    }
    return steps;
  }
}
