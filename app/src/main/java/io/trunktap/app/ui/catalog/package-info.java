/** The catalogue of devices, and registering EDS files in it. */
@NullMarked
package io.trunktap.app.ui.catalog;

import org.jspecify.annotations.NullMarked;
