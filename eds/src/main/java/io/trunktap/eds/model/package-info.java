/** The one parameter model that EDS files and encoder descriptions both become. */
@NullMarked
package io.trunktap.eds.model;

import org.jspecify.annotations.NullMarked;
