/** Parts that the adapters share; public only for their sake, and not meant for other code. */
@NullMarked
package io.trunktap.can.support;

import org.jspecify.annotations.NullMarked;
