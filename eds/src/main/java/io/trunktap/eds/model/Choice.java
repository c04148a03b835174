package io.trunktap.eds.model;

/** One named value of an enumeration, or one named bit of a bit field by its position. */
public record Choice(long value, String text) {}
