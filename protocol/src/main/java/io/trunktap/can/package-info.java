/** CAN frames and the one interface that every adapter offers. */
@NullMarked
package io.trunktap.can;

import org.jspecify.annotations.NullMarked;
