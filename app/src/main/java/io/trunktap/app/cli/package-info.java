/** The command line. It parses, calls the same code as the window, and prints. */
@NullMarked
package io.trunktap.app.cli;

import org.jspecify.annotations.NullMarked;
