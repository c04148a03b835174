package io.trunktap.app.project;

import io.trunktap.device.Device;
import io.trunktap.device.Readings;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Product;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Compares a project with live devices. Only reads; live values are no difference. */
public final class Comparison {
  private Comparison() {}

  /** Every difference between the project's nodes and those found, by address. */
  public static List<Difference> of(List<ProjectNode> planned, List<Device> found) {
    Map<Integer, ProjectNode> unmatched = new HashMap<>();
    planned.forEach(node -> unmatched.put(node.address(), node));
    List<Difference> differences = new ArrayList<>();
    Map<Device, ProjectNode> pairs = new LinkedHashMap<>();
    for (Device device : found) {
      ProjectNode node = unmatched.remove(device.node().address());
      if (node != null && node.isModelOf(device.node().info(), device.profile())) {
        pairs.put(device, node);
      } else {
        differences.add(
            new Difference.Presence(
                device.node().address(),
                Optional.ofNullable(node).map(Comparison::model),
                Optional.of(model(device))));
      }
    }
    unmatched
        .values()
        .forEach(
            node ->
                differences.add(
                    new Difference.Presence(
                        node.address(), Optional.of(node.model()), Optional.empty())));
    Iterator<Readings> uploads =
        Device.readAll(
                List.copyOf(pairs.keySet()),
                device -> compared(Objects.requireNonNull(pairs.get(device)), device))
            .iterator();
    pairs.values().forEach(node -> differences.addAll(differing(node, uploads.next())));
    differences.sort(Comparator.comparingInt(Difference::address));
    return differences;
  }

  /** The settings of one device, of the node's model, that differ. */
  static List<Difference.Setting> settings(ProjectNode node, Device device) {
    return differing(node, device.read(compared(node, device)));
  }

  private static List<Parameter> compared(ProjectNode node, Device device) {
    return device.profile().settings().stream()
        .filter(setting -> node.wants(setting).isPresent() && !node.leavesUnused(setting))
        .toList();
  }

  private static List<Difference.Setting> differing(ProjectNode node, Readings readings) {
    return readings.requireAnswers().rows().stream()
        .map(
            row ->
                new Difference.Setting(
                    node.address(), node.wants(row.parameter()).orElseThrow(), row))
        .filter(setting -> !setting.found().value().equals(Optional.of(setting.wanted())))
        .toList();
  }

  static String model(ProjectNode node) {
    return node.model() + node.identity().map(identity -> numbers(identity.product())).orElse("");
  }

  static String model(Device device) {
    return device
        .node()
        .info()
        .product()
        .map(product -> device.profile().description() + numbers(product))
        .orElse("a node whose identity cannot be read");
  }

  private static String numbers(Product product) {
    return " (vendor "
        + product.vendorId()
        + ", product "
        + product.productCode()
        + ", revision "
        + product.revision()
        + ")";
  }
}
