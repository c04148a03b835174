/** What the window shows, as observable state. It is touched on the JavaFX thread only. */
@NullMarked
package io.trunktap.app.ui.state;

import org.jspecify.annotations.NullMarked;
