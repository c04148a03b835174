package io.trunktap.bench;

import io.trunktap.app.project.Project;
import io.trunktap.app.project.ProjectFile;
import io.trunktap.app.project.ProjectNode;
import io.trunktap.app.session.BusSettings;
import io.trunktap.device.Profile;
import io.trunktap.eds.model.Choice;
import io.trunktap.eds.model.CipPath;
import io.trunktap.eds.model.DataType;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Revision;
import io.trunktap.eds.model.Value;
import io.trunktap.scan.ScanList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Opening a large project, for the first time in a fresh JVM. */
public final class ProjectBenchmark implements Benchmarks.Benchmark {
  private static final int PARAMETERS = 500;

  /** The fresh JVM: prints the seconds to read the bytes, and to open the project. */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    Files.readAllBytes(Path.of(args[0]));
    long read = System.nanoTime();
    Project project = ProjectFile.read(Path.of(args[0]));
    long opened = System.nanoTime();
    Benchmarks.require(
        project.nodes().stream().mapToInt(node -> node.values().size()).sum()
            == FullNetwork.NODES * PARAMETERS,
        "every value");
    System.out.println((read - start) / 1e9 + " " + (opened - read) / 1e9);
  }

  @Override
  public List<Benchmarks.Figure> run() throws Exception {
    Path file = Files.createTempFile("large", ProjectFile.EXTENSION);
    try {
      ProjectFile.write(file, large());
      double[] seconds =
          Benchmarks.median(
              5,
              () ->
                  Stream.of(Jvm.output(ProjectBenchmark.class, file.toString()).split(" "))
                      .mapToDouble(Double::parseDouble)
                      .toArray(),
              times -> times[1]);
      return List.of(
          new Benchmarks.Figure(
              "Open a project of 63 different devices with 500 parameters each (%.0f MB), cold"
                  .formatted(Files.size(file) / 1e6),
              "%.2f s".formatted(seconds[1]),
              "%.2f s to read its bytes".formatted(seconds[0]),
              "1 s",
              seconds[1] < 1));
    } finally {
      Files.delete(file);
    }
  }

  static Project large() {
    return new Project(
        BusSettings.demo(Protocol.DEVICENET),
        IntStream.range(0, FullNetwork.NODES)
            .mapToObj(
                address -> ProjectNode.planned(address, Profile.of(drive(address), "drive.eds")))
            .toList(),
        ScanList.EMPTY);
  }

  static DeviceDescription drive(int model) {
    List<Parameter> parameters =
        IntStream.rangeClosed(1, PARAMETERS)
            .mapToObj(
                number ->
                    Parameter.builder(
                            Integer.toString(number), "Drive parameter " + number, DataType.UINT)
                        .address(new CipPath(0x64, number, 1))
                        .units("Hz")
                        .help(
                            "What parameter "
                                + number
                                + " of drive "
                                + model
                                + " does, in a sentence.")
                        .max(Value.of(4000))
                        .defaultValue(Value.of(number % 3))
                        .choices(
                            number % 5 == 0
                                ? List.of(
                                    new Choice(0, "Off"),
                                    new Choice(1, "Slow"),
                                    new Choice(2, "Fast"))
                                : List.of())
                        .build())
            .toList();
    return DeviceDescription.builder(
            Protocol.DEVICENET, new Product(9, 2, model, new Revision(1, 1)))
        .vendorName("Maker")
        .productName("Drive " + model)
        .parameters(parameters)
        .build();
  }
}
