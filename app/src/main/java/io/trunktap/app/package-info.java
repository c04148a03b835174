/** The program's entry point. */
@NullMarked
package io.trunktap.app;

import org.jspecify.annotations.NullMarked;
