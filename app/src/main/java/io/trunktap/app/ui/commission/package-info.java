/** Node Commissioning, and the recovery of nodes that share an address. */
@NullMarked
package io.trunktap.app.ui.commission;

import org.jspecify.annotations.NullMarked;
