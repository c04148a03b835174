package io.trunktap.can.capture;

import io.trunktap.can.CanFrame;
import java.time.Instant;
import java.util.Optional;

/**
 * A frame in a recording.
 *
 * @param time empty if the recording has no time stamps. Those that count from the start of the
 *     recording count from {@link Instant#EPOCH} here
 */
public record CapturedFrame(Optional<Instant> time, CanFrame frame) {}
