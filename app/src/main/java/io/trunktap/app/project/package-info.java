/** Saved networks: the project file, backup, compare, restore, replacement and reports. */
@NullMarked
package io.trunktap.app.project;

import org.jspecify.annotations.NullMarked;
