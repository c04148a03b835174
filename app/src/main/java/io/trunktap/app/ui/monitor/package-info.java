/** The live position: figures, dial, plot and recording. */
@NullMarked
package io.trunktap.app.ui.monitor;

import org.jspecify.annotations.NullMarked;
