package io.trunktap.can;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a link has seen since it was opened.
 *
 * @param load the share of the last second, from 0 to 1, in which the bus carried frames
 * @param ownLoad the same for our own frames
 * @param troubles how often the CAN controller reported each; those that it never did are absent
 */
public record LinkStatistics(
    long framesIn, long framesOut, double load, double ownLoad, Map<BusTrouble, Long> troubles) {
  public LinkStatistics {
    troubles = Map.copyOf(troubles);
  }

  /** How many troubles of all kinds there were. */
  public long errors() {
    return troubles.values().stream().mapToLong(Long::longValue).sum();
  }

  /** For each kind of trouble that there was, how often, and what to check. */
  public List<String> advice() {
    return new TreeMap<>(troubles)
        .entrySet().stream().map(trouble -> advice(trouble.getKey(), trouble.getValue())).toList();
  }

  private static String advice(BusTrouble trouble, long count) {
    return switch (trouble) {
      case ERROR_FRAME ->
          "Error frames ("
              + count
              + "): check the terminators and the shield, and look for a node at another bit rate.";
      case NO_ACKNOWLEDGE ->
          "Frames that nobody acknowledged (" + count + "): check the wiring and the bit rate.";
      case ERROR_PASSIVE ->
          "The adapter counted many errors ("
              + count
              + " times): check the terminators and the bit rate.";
      case BUS_OFF -> "The adapter went bus-off: check the bit rate, and look for a short circuit.";
      case OVERRUN ->
          "The adapter dropped frames (" + count + " times): it is too slow for this load.";
    };
  }
}
