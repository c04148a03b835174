/** Frames in words, and what they tell of each node. Nothing here sends. */
@NullMarked
package io.trunktap.trace;

import org.jspecify.annotations.NullMarked;
