package io.trunktap.device;

import io.trunktap.eds.model.Role;
import io.trunktap.eds.model.Value;
import io.trunktap.failure.NoAnswerException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rows of an upload, in the order they were asked for. */
public record Readings(List<Reading> rows) {
  public Readings {
    rows = List.copyOf(rows);
  }

  /** The values that could be read, by parameter id. */
  public Map<String, Value> values() {
    Map<String, Value> values = new LinkedHashMap<>();
    rows.forEach(row -> row.value().ifPresent(value -> values.put(row.parameter().id(), value)));
    return values;
  }

  /** The value of the parameter with a role, if it was read. */
  Optional<Value> value(Role role) {
    return rows.stream()
        .filter(row -> row.parameter().is(role))
        .findFirst()
        .flatMap(Reading::value);
  }

  /** Throws if the node fell silent, so that missing rows are not taken for missing values. */
  public Readings requireAnswers() {
    for (Reading row : rows) {
      if (row.failure().orElse(null) instanceof NoAnswerException silence) {
        throw silence;
      }
    }
    return this;
  }
}
