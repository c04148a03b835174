package io.trunktap.eds.model;

/** Takes note of the odd entries that a parser reads past. */
@FunctionalInterface
public interface Warnings {
  /** Lines count from 1. */
  void add(int line, String message);
}
