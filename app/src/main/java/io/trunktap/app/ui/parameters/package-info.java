/** The parameter grid. */
@NullMarked
package io.trunktap.app.ui.parameters;

import org.jspecify.annotations.NullMarked;
