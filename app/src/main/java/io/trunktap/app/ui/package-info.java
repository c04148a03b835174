/** The desktop window: its frame, bars and menus. Each user task has a sub-package. */
@NullMarked
package io.trunktap.app.ui;

import org.jspecify.annotations.NullMarked;
