package io.trunktap.eds.model;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A number of a parameter that a CANopen file can give as {@code $NODEID} plus an offset. */
public enum NodeRelative {
  MIN,
  MAX,
  DEFAULT;

  static Parameter resolve(Parameter parameter, int nodeId) {
    if (parameter.nodeRelative().isEmpty()) {
      return parameter;
    }
    Parameter.Builder resolved = parameter.toBuilder().nodeRelative(Set.of());
    for (NodeRelative field : parameter.nodeRelative()) {
      switch (field) {
        case MIN -> resolved.min(plus(parameter, parameter.min(), nodeId));
        case MAX -> resolved.max(plus(parameter, parameter.max(), nodeId));
        case DEFAULT -> resolved.defaultValue(plus(parameter, parameter.defaultValue(), nodeId));
      }
    }
    return resolved.build();
  }

  private static @Nullable Value plus(Parameter parameter, Optional<Value> offset, int nodeId) {
    if (parameter.type().isWhole() && offset.orElse(null) instanceof Value.Whole whole) {
      return new Value.Whole(
          whole.number().add(BigInteger.valueOf(nodeId)).min(parameter.type().greatest()));
    }
    return offset.orElse(null);
  }
}
