package io.trunktap.scan;

import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.IoMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The connections to scan, each mapped into one input table. No list with an overlap, a misaligned
 * entry or clashing modes can be made: the attempt throws {@link InvalidValueException}.
 */
public record ScanList(Alignment alignment, List<ScanEntry> entries) {
  public static final ScanList EMPTY = new ScanList(Alignment.WORD, List.of());

  private static final int TABLE_SIZE = 65_536;

  public ScanList {
    entries =
        entries.stream()
            .sorted(Comparator.comparingInt(ScanEntry::node).thenComparing(ScanEntry::mode))
            .toList();
    for (int i = 0; i < entries.size(); i++) {
      checkPlace(entries.get(i), alignment);
      for (int j = 0; j < i; j++) {
        checkPair(entries.get(j), entries.get(i));
      }
    }
  }

  private static void checkPlace(ScanEntry entry, Alignment alignment) {
    if (entry.offset() % alignment.bytes() != 0) {
      throw new InvalidValueException(
          "Byte "
              + entry.offset()
              + " is not on a "
              + alignment
              + " boundary. Map "
              + entry
              + " at byte "
              + alignment.roundUp(entry.offset())
              + ", or change the alignment.");
    }
    if (entry.offset() > TABLE_SIZE - entry.inputSize()) {
      throw new InvalidValueException(
          "The input table has "
              + TABLE_SIZE
              + " bytes, so "
              + entry
              + " does not fit at byte "
              + entry.offset()
              + ".");
    }
  }

  private static void checkPair(ScanEntry one, ScanEntry other) {
    if (one.node() == other.node() && one.mode() == other.mode()) {
      throw new InvalidValueException("The list has " + one + " already.");
    }
    if (one.node() == other.node() && one.mode() == IoMode.COS && other.mode() == IoMode.CYCLIC) {
      throw new InvalidValueException(
          "Node "
              + one.node()
              + " cannot use change of state and cyclic at once: they share one connection.");
    }
    if (overlap(one, other)) {
      throw new InvalidValueException(
          "Bytes "
              + other.span()
              + " of "
              + other
              + " would overlap bytes "
              + one.span()
              + " of "
              + one
              + ". Choose another offset, or map automatically.");
    }
  }

  private static boolean overlap(ScanEntry one, ScanEntry other) {
    return Math.max(one.offset(), other.offset()) < Math.min(one.end(), other.end());
  }

  /** The bytes of the input table that are in use, gaps included. */
  int tableSize() {
    return entries.stream().mapToInt(ScanEntry::end).max().orElse(0);
  }

  /** With one more entry, at its own offset, if the node's description lets its modes combine. */
  public ScanList with(ScanEntry entry, DeviceDescription description) {
    ScanList longer =
        new ScanList(alignment, Stream.concat(entries.stream(), Stream.of(entry)).toList());
    ScanEntry.suggested(entry.node(), description, entry.mode());
    for (ScanEntry other : entries) {
      if (other.node() == entry.node()
          && description
              .io()
              .connection(entry.mode())
              .filter(own -> !own.combinesWith().contains(other.mode()))
              .isPresent()) {
        throw new InvalidValueException(
            "Node "
                + entry.node()
                + " cannot use "
                + entry.mode()
                + " together with "
                + other.mode()
                + ", by its description.");
      }
    }
    return longer;
  }

  public ScanList without(Predicate<ScanEntry> unwanted) {
    return new ScanList(alignment, entries.stream().filter(unwanted.negate()).toList());
  }

  /** The entry moved to the first place in the table where it fits. */
  public ScanEntry placed(ScanEntry entry) {
    return IntStream.concat(
            IntStream.of(0), entries.stream().mapToInt(other -> alignment.roundUp(other.end())))
        .sorted()
        .mapToObj(entry::at)
        .filter(moved -> entries.stream().noneMatch(other -> overlap(moved, other)))
        .findFirst()
        .orElseThrow();
  }

  /** Every entry mapped afresh, in the order of the addresses. */
  public ScanList automapped(Alignment wanted) {
    List<ScanEntry> mapped = new ArrayList<>();
    int next = 0;
    for (ScanEntry entry : entries) {
      mapped.add(entry.at(next));
      next = wanted.roundUp(next + entry.inputSize());
    }
    return new ScanList(wanted, mapped);
  }
}
