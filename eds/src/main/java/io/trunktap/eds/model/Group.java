package io.trunktap.eds.model;

import java.util.List;

/** A named set of parameters, by id. */
public record Group(String name, List<String> parameterIds) {
  public Group {
    parameterIds = List.copyOf(parameterIds);
  }
}
