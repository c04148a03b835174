package io.trunktap.canopen;

import io.trunktap.canopen.wire.AbortCode;
import io.trunktap.canopen.wire.Sdo;
import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.ObjectIndex;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.OptionalLong;

/** One attempt at an upload or download: what to send, given what came. It knows no time. */
final class SdoTransfer {
  /** A node that does not say how much it will send is trusted with less. */
  private static final int LONGEST_UNSTATED = 4096;

  /** What a reply leads to. */
  sealed interface Step {
    /** The frame answers something else, or is a repeat. */
    record Ignore() implements Step {}

    record Send(Sdo request) implements Step {}

    record Done(Bytes data) implements Step {}

    record Refused(long code) implements Step {}

    /** The node broke the protocol, so we abort with {@code code}. */
    record Broken(long code, String why) implements Step {}
  }

  private static final Step IGNORE = new Step.Ignore();

  private final ObjectIndex object;
  private final Optional<Bytes> outgoing;
  private final ByteArrayOutputStream incoming = new ByteArrayOutputStream();
  private int limit;
  private OptionalLong announced = OptionalLong.empty();
  private boolean inSegments;
  private boolean toggle;
  private int segments;
  private boolean complete;

  SdoTransfer(SdoRequest request) {
    object = request.object();
    outgoing = request.data();
    limit = request.limit();
  }

  Sdo first() {
    if (outgoing.isEmpty()) {
      complete = true;
      return new Sdo.Upload(object);
    }
    Bytes data = outgoing.get();
    complete = !data.isEmpty() && data.size() <= Sdo.EXPEDITED_SIZE;
    return complete
        ? new Sdo.Expedited(object, data, true)
        : new Sdo.Segmented(object, OptionalLong.of(data.size()));
  }

  /** Whether the frames given so far are all that the node needs to act on the request. */
  boolean isComplete() {
    return complete;
  }

  boolean inSegments() {
    return inSegments;
  }

  Step onReply(Sdo reply) {
    if (reply instanceof Sdo.Abort abort) {
      // A server that has lost track of a transfer no longer knows its object.
      boolean ours = abort.object().equals(object) || (inSegments && abort.object().index() == 0);
      return ours ? new Step.Refused(abort.code()) : IGNORE;
    }
    return outgoing.map(data -> download(reply, data)).orElseGet(() -> upload(reply));
  }

  private Step download(Sdo reply, Bytes data) {
    if (!reply.equals(inSegments ? new Sdo.Turn(toggle) : new Sdo.Accepted(object))) {
      return IGNORE;
    }
    if (complete) {
      return new Step.Done(Bytes.EMPTY);
    }
    toggle = inSegments && !toggle;
    inSegments = true;
    int start = Sdo.SEGMENT_SIZE * segments++;
    complete = start + Sdo.SEGMENT_SIZE >= data.size();
    return new Step.Send(
        new Sdo.Segment(toggle, data.slice(start, start + Sdo.SEGMENT_SIZE), complete));
  }

  private Step upload(Sdo reply) {
    if (inSegments) {
      return reply instanceof Sdo.Segment part && part.toggle() == toggle ? add(part) : IGNORE;
    }
    if (reply instanceof Sdo.Expedited value && value.object().equals(object)) {
      return new Step.Done(value.data());
    }
    if (!(reply instanceof Sdo.Segmented start) || !start.object().equals(object)) {
      return IGNORE;
    }
    inSegments = true;
    announced = start.size();
    limit = announced.isPresent() ? limit : Math.min(limit, LONGEST_UNSTATED);
    return announced.orElse(0) > limit ? tooLong() : new Step.Send(new Sdo.Turn(toggle));
  }

  private Step add(Sdo.Segment part) {
    incoming.writeBytes(part.data().toArray());
    segments++;
    if (incoming.size() > limit || segments > limit) {
      return tooLong();
    }
    if (!part.last()) {
      toggle = !toggle;
      return new Step.Send(new Sdo.Turn(toggle));
    }
    int size = (int) announced.orElse(incoming.size());
    // Some devices do not mark the unused bytes of the last segment, so more is no error.
    return incoming.size() < size
        ? new Step.Broken(
            AbortCode.GENERAL, "it announced " + size + " bytes and sent " + incoming.size())
        : new Step.Done(Bytes.copyOf(incoming.toByteArray()).slice(0, size));
  }

  private Step tooLong() {
    return new Step.Broken(
        AbortCode.OUT_OF_MEMORY, "the value is longer than the " + limit + " bytes that we take");
  }
}
