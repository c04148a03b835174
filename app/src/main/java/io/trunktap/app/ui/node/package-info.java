/** The selected node: its heading, its identity and the tabs of its pages. */
@NullMarked
package io.trunktap.app.ui.node;

import org.jspecify.annotations.NullMarked;
