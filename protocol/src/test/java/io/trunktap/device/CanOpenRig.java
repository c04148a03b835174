package io.trunktap.device;

import io.trunktap.can.BitRate;
import io.trunktap.can.BusException;
import io.trunktap.can.CanBus;
import io.trunktap.can.CanFrame;
import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.ObjectIndex;
import io.trunktap.eds.model.Protocol;
import io.trunktap.encoder.Recogniser;
import io.trunktap.sim.SimulatedDevice;
import io.trunktap.sim.SimulatedModel;
import io.trunktap.sim.Simulation;
import io.trunktap.time.VirtualScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A network on simulated CANopen devices, and a second port that hears and speaks frames. */
final class CanOpenRig implements CanBus.Listener {
  final VirtualScheduler time = new VirtualScheduler();
  final Simulation simulation = Simulation.empty(time, BitRate.K125);
  final List<NetworkEvent> events = new ArrayList<>();
  final List<Sample> samples = new ArrayList<>();
  final List<String> losses = new ArrayList<>();
  final Network network;
  Consumer<String> onFrame = frame -> {};
  private final CanBus port = simulation.connect();
  private final List<String> heard = new ArrayList<>();

  CanOpenRig() {
    port.start(this);
    network =
        Network.open(simulation.connect(), NetworkOptions.of(Protocol.CANOPEN).withScheduler(time));
    network.onEvent(events::add);
  }

  /** Adds an ifm RM7 whose shaft stands still. */
  SimulatedDevice rm7(int address) {
    SimulatedDevice device = simulation.add(SimulatedModel.IFM_CANOPEN, address);
    device.shaft().orElseThrow().setSpeed(0);
    pass(100);
    return device;
  }

  Device device(int address) {
    return Recogniser.builtIn().recognise(network.node(address));
  }

  NmtControl nmt(int address) {
    return NmtControl.of(network.node(NodeInfo.silent(address))).orElseThrow();
  }

  static WriteReport write(Device device, String... assignments) {
    return device.write(device.plan(changes(device, assignments)));
  }

  static List<Change> changes(Device device, String... assignments) {
    return device.parse(
        Stream.of(assignments)
            .map(text -> Map.entry(text.split("=")[0], text.split("=")[1]))
            .toList());
  }

  long number(int node, int index, int sub) {
    Bytes data = network.node(NodeInfo.silent(node)).read(new ObjectIndex(index, sub));
    return data.number(0, data.size());
  }

  Watch watch(Device device, WatchMode mode, long millis) {
    return device.watch(
        FeedOptions.of(mode, Duration.ofMillis(millis)),
        new Watch.Listener() {
          @Override
          public void onSample(Sample sample) {
            samples.add(sample);
          }

          @Override
          public void onLost(String reason) {
            losses.add(reason);
          }
        });
  }

  void pass(long millis) {
    time.sleep(Duration.ofMillis(millis));
  }

  /** Sends a frame as another node would. Spaces do not count. */
  void say(String frame) {
    port.offer(CanFrame.parse(frame.replace(" ", "")));
  }

  void sayEvery(long millis, String frame) {
    say(frame);
    time.schedule(Duration.ofMillis(millis), () -> sayEvery(millis, frame));
  }

  /** The matching frames of others since the last call. */
  List<String> heard(String pattern) {
    pass(5);
    List<String> frames = heard.stream().filter(frame -> frame.matches(pattern)).toList();
    heard.clear();
    return frames;
  }

  List<String> messages(NetworkEvent.Kind kind) {
    return events.stream()
        .filter(event -> event.kind() == kind)
        .map(NetworkEvent::message)
        .toList();
  }

  @Override
  public void onFrame(CanFrame frame) {
    heard.add(frame.toString());
    onFrame.accept(frame.toString());
  }

  @Override
  public void onFailure(BusException failure) {
    heard.add(failure.getMessage());
  }
}
