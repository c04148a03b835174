/** Reads EDS files of either format, and keeps the catalogue that matches them to devices. */
@NullMarked
package io.trunktap.eds.catalog;

import org.jspecify.annotations.NullMarked;
