package io.trunktap.device;

import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.CipPath;
import io.trunktap.eds.model.DataType;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.IoInfo;
import io.trunktap.eds.model.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Splits I/O data into parameters' values, by a PDO mapping or by an assembly of that size. */
public final class InputDecoder {
  private record Slot(int bits, Optional<Parameter> parameter) {}

  private final DeviceDescription description;
  private final Map<Object, List<Slot>> layouts = new HashMap<>();

  /** A decoder for one feed; it is not safe to share between threads. */
  public InputDecoder(DeviceDescription description) {
    this.description = description;
  }

  /** The fields in a feed's message; none if its layout is not known. */
  List<Reading> decode(Feed feed, Bytes data) {
    return feed.layout().isEmpty()
        ? decode(feed.source(), data)
        : split(layouts.computeIfAbsent(feed.layout(), key -> mapped(feed.layout())), data);
  }

  /** The fields in a DeviceNet message of a mode. */
  public List<Reading> decode(WatchMode mode, Bytes data) {
    return split(
        layouts.computeIfAbsent(List.of(mode, data.size()), key -> assembled(mode, data.size())),
        data);
  }

  private List<Slot> mapped(List<Feed.Field> fields) {
    return fields.stream()
        .map(
            field ->
                new Slot(
                    field.bits(),
                    description.parameters().stream()
                        .filter(
                            p ->
                                p.bit().isEmpty()
                                    && p.address().equals(Optional.of(field.address())))
                        .findFirst()))
        .toList();
  }

  /** An assembly without a path stands for any input of its size; others must be the default. */
  private List<Slot> assembled(WatchMode mode, int size) {
    Optional<CipPath> path =
        mode.ioMode().flatMap(description.io()::defaultInput).flatMap(IoInfo.Data::path);
    return description.assemblies().stream()
        .filter(
            assembly ->
                assembly.size() == size
                    && (assembly.path().isEmpty() || assembly.path().equals(path)))
        .findFirst()
        .map(
            assembly ->
                assembly.members().stream()
                    .map(
                        member ->
                            new Slot(
                                member.bits(),
                                member.parameterId().flatMap(description::parameter)))
                    .toList())
        .orElse(List.of());
  }

  private static List<Reading> split(List<Slot> slots, Bytes data) {
    List<Reading> values = new ArrayList<>(slots.size());
    int offset = 0;
    for (Slot slot : slots) {
      if (offset + slot.bits() > 8 * data.size()) {
        break;
      }
      Parameter parameter = slot.parameter().orElse(null);
      if (parameter != null
          && parameter.type().size() > 0
          && slot.bits() > 0
          && slot.bits() <= Long.SIZE) {
        long bits = bits(data, offset, slot.bits());
        int spare = parameter.type().kind() == DataType.Kind.SIGNED ? Long.SIZE - slot.bits() : 0;
        values.add(
            Reading.of(
                parameter, parameter.type().decode(Bytes.ofNumber(bits << spare >> spare, 8))));
      }
      offset += slot.bits();
    }
    return values;
  }

  private static long bits(Bytes data, int offset, int count) {
    long bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= (long) (data.get((offset + i) / 8) >> (offset + i) % 8 & 1) << i;
    }
    return bits;
  }
}
