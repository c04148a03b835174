package io.trunktap.eds.model;

/** Whether a parameter can be read, written or both. */
public enum Access {
  READ_ONLY,
  READ_WRITE,
  WRITE_ONLY
}
