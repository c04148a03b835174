package io.trunktap.trace;

import io.trunktap.can.CanFrame;
import io.trunktap.canopen.wire.AbortCode;
import io.trunktap.canopen.wire.CobId;
import io.trunktap.canopen.wire.Emergency;
import io.trunktap.canopen.wire.NmtCommand;
import io.trunktap.canopen.wire.NmtState;
import io.trunktap.canopen.wire.Sdo;
import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.ObjectIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** CANopen frames in words. PDOs are decoded by a mapping that was overheard, or else the usual. */
final class CanOpenWords {
  private static final int LONGEST_VALUE = 4096;
  private static final int TRANSMIT_MAPPING = 0x1A00;
  private static final int RECEIVE_MAPPING = 0x1600;
  private static final int PDOS = 4;
  private static final int MOST_MAPPED = 64;
  private static final int TIME_STAMP = 0x100;

  /** A transfer that is under way. */
  private record Transfer(ObjectIndex object, Bytes data) {}

  private final Speakers speakers;
  private final Map<Integer, Transfer> transfers = new HashMap<>();
  private final Map<List<Object>, Long> mappings = new HashMap<>();

  CanOpenWords(Speakers speakers) {
    this.speakers = speakers;
  }

  Optional<String> of(CanFrame frame) {
    int node = CobId.node(frame.id());
    int function = CobId.function(frame.id());
    if (!frame.isPlain()) {
      return function == CobId.ERROR_CONTROL
          ? Optional.of("-> " + node + " Node guarding request")
          : Optional.empty();
    }
    if (node == 0) {
      return broadcast(frame);
    }
    if (function == CobId.SDO_REQUEST) {
      return Sdo.ofRequest(frame.data()).map(sdo -> "-> " + node + " " + request(node, sdo));
    }
    if (CobId.receivePdo(frame.id()).isPresent()) {
      int number = CobId.receivePdo(frame.id()).getAsInt();
      return Optional.of(
          "-> "
              + node
              + " Receive PDO "
              + number
              + ": "
              + pdo(node, RECEIVE_MAPPING + number - 1, frame.data()));
    }
    Optional<String> words = fromNode(node, function, frame);
    words.ifPresent(known -> speakers.sender(node));
    return words.map(known -> node + " " + known);
  }

  private static Optional<String> broadcast(CanFrame frame) {
    if (frame.id() == CobId.NMT) {
      return NmtCommand.of(frame)
          .map(
              command ->
                  "-> "
                      + (frame.data().get(1) == 0 ? "all" : frame.data().get(1))
                      + " NMT "
                      + command);
    }
    return frame.id() == CobId.SYNC
        ? Optional.of("SYNC")
        : frame.id() == TIME_STAMP ? Optional.of("Time stamp") : Optional.empty();
  }

  private Optional<String> fromNode(int node, int function, CanFrame frame) {
    if (NmtState.isBootUp(frame)) {
      return Optional.of("Boot-up");
    }
    if (function == CobId.SDO_REPLY) {
      return Sdo.ofReply(frame.data()).map(sdo -> reply(node, sdo));
    }
    return CobId.transmitPdo(frame.id()).stream()
        .mapToObj(
            number ->
                "PDO " + number + ": " + pdo(node, TRANSMIT_MAPPING + number - 1, frame.data()))
        .findFirst()
        .or(() -> Emergency.of(frame).map(emergency -> "Emergency: " + emergency))
        .or(() -> NmtState.of(frame).map(state -> "State: " + state));
  }

  private String request(int node, Sdo sdo) {
    Speaker server = speakers.at(node);
    if (sdo instanceof Sdo.Upload upload) {
      transfers.remove(node);
      return "Read " + server.name(upload.object());
    }
    return carried(node, sdo)
        .map(whole -> "Write " + server.assignment(whole.object(), whole.data()))
        .orElseGet(() -> step(node, sdo, "Write"));
  }

  private String reply(int node, Sdo sdo) {
    Speaker server = speakers.at(node);
    if (sdo instanceof Sdo.Accepted accepted) {
      Optional.ofNullable(transfers.get(node))
          .filter(written -> written.object().equals(accepted.object()))
          .ifPresent(written -> learn(node, written));
      return "Accepted: " + server.name(accepted.object());
    }
    Optional<Transfer> value = carried(node, sdo);
    value.ifPresent(
        whole -> {
          server.gave(whole.object(), whole.data());
          learn(node, whole);
        });
    return value
        .map(whole -> server.assignment(whole.object(), whole.data()))
        .orElseGet(() -> step(node, sdo, "Sends"));
  }

  /** The whole value, if this frame ends one. */
  private Optional<Transfer> carried(int node, Sdo sdo) {
    Transfer open = transfers.get(node);
    if (sdo instanceof Sdo.Expedited expedited) {
      transfers.put(node, new Transfer(expedited.object(), expedited.data()));
      return Optional.ofNullable(transfers.get(node));
    }
    if (sdo instanceof Sdo.Segmented start) {
      transfers.put(node, new Transfer(start.object(), Bytes.EMPTY));
    } else if (sdo instanceof Sdo.Segment segment && open != null) {
      Transfer longer =
          new Transfer(
              open.object(),
              open.data().size() < LONGEST_VALUE ? open.data().plus(segment.data()) : open.data());
      transfers.put(node, longer);
      return Optional.of(longer).filter(whole -> segment.last());
    }
    return Optional.empty();
  }

  private String step(int node, Sdo sdo, String verb) {
    if (sdo instanceof Sdo.Abort abort) {
      transfers.remove(node);
      return "Abort of "
          + speakers.at(node).name(abort.object())
          + ": "
          + AbortCode.describe(abort.code());
    }
    if (sdo instanceof Sdo.Segmented start) {
      return verb + " " + speakers.at(node).name(start.object()) + " in segments";
    }
    return sdo instanceof Sdo.Segment ? "Segment" : "Next segment";
  }

  private void learn(int node, Transfer transfer) {
    ObjectIndex object = transfer.object();
    boolean mapping =
        IntStream.of(TRANSMIT_MAPPING, RECEIVE_MAPPING)
            .anyMatch(first -> object.index() >= first && object.index() < first + PDOS);
    if (mapping && object.subIndex() <= MOST_MAPPED && !transfer.data().isEmpty()) {
      mappings.put(
          List.of(node, object),
          transfer
              .data()
              .number(0, object.subIndex() == 0 ? 1 : Math.min(4, transfer.data().size())));
    }
  }

  private long mapping(int node, ObjectIndex object) {
    return mappings.getOrDefault(List.of(node, object), speakers.at(node).usual(object).orElse(0));
  }

  /** A mapping that does not add up to the frame, in whole bytes, is not the one in use. */
  private String pdo(int node, int index, Bytes data) {
    List<String> fields = new ArrayList<>();
    long count = Math.min(MOST_MAPPED, mapping(node, new ObjectIndex(index, 0)));
    int at = 0;
    for (int entry = 1; entry <= count; entry++) {
      long mapped = mapping(node, new ObjectIndex(index, entry));
      int bits = (int) mapped & 0xFF;
      if (bits == 0 || bits % 8 != 0) {
        return "[" + data + "]";
      }
      fields.add(
          speakers
              .at(node)
              .assignment(
                  new ObjectIndex((int) (mapped >> 16) & 0xFFFF, (int) (mapped >> 8) & 0xFF),
                  data.slice(at, at + bits / 8)));
      at += bits / 8;
    }
    return at == data.size() && at > 0 ? String.join(", ", fields) : "[" + data + "]";
  }
}
