/** The bus trace and the diagnostics, in the bottom pane. */
@NullMarked
package io.trunktap.app.ui.trace;

import org.jspecify.annotations.NullMarked;
