package io.trunktap.trace;

import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.Product;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** What the frames have told of each node so far. */
final class Speakers {
  private final Function<Product, Optional<DeviceDescription>> descriptions;
  private final SortedMap<Integer, Speaker> byAddress = new TreeMap<>();

  Speakers(Function<Product, Optional<DeviceDescription>> descriptions) {
    this.descriptions = descriptions;
  }

  Speaker at(int address) {
    return byAddress.computeIfAbsent(address, key -> new Speaker(descriptions));
  }

  /** The node that sent the present frame. */
  Speaker sender(int address) {
    Speaker speaker = at(address);
    speaker.countFrame();
    return speaker;
  }

  SortedMap<Integer, Long> heard() {
    SortedMap<Integer, Long> heard = new TreeMap<>();
    byAddress.forEach((address, speaker) -> heard.put(address, speaker.frames()));
    heard.values().removeIf(frames -> frames == 0);
    return heard;
  }
}
