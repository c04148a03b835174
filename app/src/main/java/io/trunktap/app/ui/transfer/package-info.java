/** The workflows that move values between the window and a device, with their questions. */
@NullMarked
package io.trunktap.app.ui.transfer;

import org.jspecify.annotations.NullMarked;
