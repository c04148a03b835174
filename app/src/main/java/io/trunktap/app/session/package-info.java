/** What the window and the command line share: the user's folder, and a connection to a bus. */
@NullMarked
package io.trunktap.app.session;

import org.jspecify.annotations.NullMarked;
