package io.trunktap.can.capture;

import java.io.IOException;
import java.util.Optional;

/** One format of capture file. Bad content is an {@link InvalidValueException}. */
interface FrameSource {
  /** The next frame, or none at the end. */
  Optional<CapturedFrame> next() throws IOException;

  /** Where reading stands, such as "line 7". */
  String place();

  /** How many records so far were no CAN frames. */
  long skipped();
}
