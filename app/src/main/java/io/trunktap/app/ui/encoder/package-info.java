/** The encoder page: direction, scaling, preset and storage without the manual. */
@NullMarked
package io.trunktap.app.ui.encoder;

import org.jspecify.annotations.NullMarked;
