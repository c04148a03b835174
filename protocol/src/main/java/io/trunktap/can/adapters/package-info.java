/** Names, finds and opens CAN adapters of every kind. */
@NullMarked
package io.trunktap.can.adapters;

import org.jspecify.annotations.NullMarked;
