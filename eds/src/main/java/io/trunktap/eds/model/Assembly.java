package io.trunktap.eds.model;

import java.util.List;
import java.util.Optional;

/**
 * The layout of a block of I/O data, with nested assemblies already flattened.
 *
 * @param size in bytes
 */
public record Assembly(
    int number, String name, Optional<CipPath> path, int size, List<Member> members) {

  /** A run of bits, and the id of the parameter in it; without one it is padding. */
  public record Member(int bits, Optional<String> parameterId) {}

  public Assembly {
    members = List.copyOf(members);
  }
}
