/** The scan list of TrunkTap's own master: editing, mapping and running it. */
@NullMarked
package io.trunktap.app.ui.scanlist;

import org.jspecify.annotations.NullMarked;
