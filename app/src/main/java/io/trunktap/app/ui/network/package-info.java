/** The network as a drawing and as a table. */
@NullMarked
package io.trunktap.app.ui.network;

import org.jspecify.annotations.NullMarked;
