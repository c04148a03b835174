/** The ways in which a job on a device can fail, the same for both protocols. */
@NullMarked
package io.trunktap.failure;

import org.jspecify.annotations.NullMarked;
