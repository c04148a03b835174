package io.trunktap.device;

/** Follows a browse. Called on the event loop, so it must return quickly. */
public interface BrowseListener {
  /** A node answered. */
  void onNode(NodeInfo node);

  /** So many of all the addresses are settled, as present or absent. */
  default void onProgress(int done, int total) {}
}
