/** The project in the window: its file, planning, and the jobs on the whole network. */
@NullMarked
package io.trunktap.app.ui.project;

import org.jspecify.annotations.NullMarked;
