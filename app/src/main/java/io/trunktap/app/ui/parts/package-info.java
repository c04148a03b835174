/** Small building blocks that the window's pages share. They know nothing of buses or devices. */
@NullMarked
package io.trunktap.app.ui.parts;

import org.jspecify.annotations.NullMarked;
