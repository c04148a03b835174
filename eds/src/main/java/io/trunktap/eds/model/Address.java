package io.trunktap.eds.model;

/** Where a parameter lives in its device. */
public sealed interface Address permits CipPath, ObjectIndex {}
