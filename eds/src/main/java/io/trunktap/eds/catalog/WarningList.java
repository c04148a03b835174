package io.trunktap.eds.catalog;

import io.trunktap.eds.model.Warnings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects a file's warnings, up to a number that a person can still use. */
final class WarningList implements Warnings {
  private static final int MOST = 1000;

  private final Set<EdsWarning> kept = new LinkedHashSet<>();
  private int dropped;

  @Override
  public void add(int line, String message) {
    if (kept.size() < MOST) {
      kept.add(new EdsWarning(line, message));
    } else {
      dropped++;
    }
  }

  List<EdsWarning> toList() {
    List<EdsWarning> sorted = new ArrayList<>(kept);
    sorted.sort(Comparator.comparingInt(EdsWarning::line));
    if (dropped > 0) {
      sorted.add(
          new EdsWarning(sorted.get(MOST - 1).line(), dropped + " more warnings are not listed."));
    }
    return List.copyOf(sorted);
  }
}
