/**
 * Absolute encoders: recognising them, their scaling rules, and the descriptions that hold both.
 */
@NullMarked
package io.trunktap.encoder;

import org.jspecify.annotations.NullMarked;
