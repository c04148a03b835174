package io.trunktap.can;

import java.util.Map;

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
}
