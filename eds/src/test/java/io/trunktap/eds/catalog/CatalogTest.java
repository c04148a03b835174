package io.trunktap.eds.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import io.trunktap.eds.model.Revision;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
  private static final byte[] DRIVE = Samples.CIP.getBytes(StandardCharsets.UTF_8);

  @TempDir Path root;

  private Catalog open(Path... extras) {
    return Catalog.open(root.resolve("home/catalog"), List.of(extras));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text);
  }

  private Path zip(Map<String, byte[]> files) throws IOException {
    Path zip = root.resolve("vendor.zip");
    try (ZipOutputStream out =
        new ZipOutputStream(Files.newOutputStream(zip), StandardCharsets.ISO_8859_1)) {
      out.setLevel(1);
      for (String name : new TreeSet<>(files.keySet())) {
        out.putNextEntry(new ZipEntry(name));
        out.write(files.get(name));
      }
    }
    return zip;
  }

  private static Product drive(int major, int minor) {
    return new Product(900, 0x22, 5, new Revision(major, minor));
  }

  private static String revision(Optional<CatalogEntry> entry) {
    return entry.map(found -> found.product().revision().toString()).orElse("none");
  }

  @Test
  void createsNothingUntilAFileIsRegistered() throws IOException {
    Catalog catalog = open();
    assertThat(catalog.register(write("page.eds", "<html>")).get(0).error().orElseThrow())
        .contains("web page");
    assertThat(catalog.register(root.resolve("gone.eds")).get(0).error().orElseThrow())
        .contains("no such file");
    assertThat(catalog.problems()).isEmpty();
    assertThat(root.resolve("home")).doesNotExist();
  }

  @Test
  void registersAFolderWithIconsAndUnregisters() throws IOException {
    write("in/a/DRIVE.EDS", Samples.CIP);
    write("in/bad.eds", "");
    Files.write(root.resolve("in/a/DRIVE.ICO"), Samples.bitmapIcon());
    assertThat(open().register(root.resolve("in")))
        .extracting(result -> result.entry().isPresent())
        .containsExactly(true, false);

    Catalog catalog = open();
    CatalogEntry entry = catalog.match(Protocol.DEVICENET, drive(2, 3)).orElseThrow();
    assertThat(entry.load().description().parameters()).hasSize(9);
    assertThat(entry.icon().orElseThrow())
        .hasParentRaw(catalog.folder())
        .hasBinaryContent(Samples.bitmapIcon());
    assertThatThrownBy(() -> catalog.setIcon(entry, root.resolve("in/bad.eds")))
        .hasMessageContaining("not a usable icon");
    catalog.setIcon(entry, Files.write(root.resolve("mine.png"), Samples.png()));
    catalog.register(root.resolve("in"));
    assertThat(entry.icon().orElseThrow()).hasBinaryContent(Samples.png());

    catalog.unregister(entry);
    assertThat(catalog.entries()).isEmpty();
    assertThat(catalog.folder().toFile().list()).containsExactly(CatalogIndex.NAME);
  }

  @Test
  void aFileReplacesOnlyItsOwnEarlierEdition() throws IOException {
    Catalog catalog = open();
    catalog.register(write("device.eds", Samples.CIP));
    catalog.register(write("copy.eds", Samples.CIP));
    catalog.register(write("device.eds", Samples.CANOPEN));
    catalog.register(write("device.eds", Samples.CIP.replace("Gain", "Boost")));
    assertThat(catalog.entries())
        .extracting(entry -> entry.file().getFileName().toString())
        .containsExactlyInAnyOrder("device.eds", "device-2.eds");
    assertThat(
            Samples.parameter(
                    catalog.match(Protocol.DEVICENET, drive(2, 3)).orElseThrow().load(), "8")
                .name())
        .isEqualTo("Boost");
  }

  @Test
  void matchesTheMajorRevisionAndTheNearestMinor() throws IOException {
    write("home/catalog/a.eds", Samples.revision(2, 1));
    write("home/catalog/b.eds", Samples.revision(2, 5));
    write("home/catalog/c.eds", Samples.revision(5, 1));
    write("home/catalog/d.dcf", Samples.CANOPEN);
    Catalog catalog = open();
    assertThat(revision(catalog.match(Protocol.DEVICENET, drive(2, 4)))).isEqualTo("2.5");
    assertThat(revision(catalog.match(Protocol.DEVICENET, drive(2, 3)))).isEqualTo("2.1");
    assertThat(revision(catalog.match(Protocol.DEVICENET, drive(4, 1)))).isEqualTo("none");
    assertThat(revision(catalog.nearest(Protocol.DEVICENET, drive(4, 1)))).isEqualTo("5.1");
    assertThat(catalog.match(Protocol.DEVICENET, new Product(900, 0, 5, new Revision(2, 1))))
        .isEmpty();
    assertThat(catalog.match(Protocol.CANOPEN, drive(2, 1))).isEmpty();
    assertThat(
            revision(
                catalog.match(Protocol.CANOPEN, new Product(1, 0x10196, 77, new Revision(9, 0)))))
        .isEqualTo("2.3");
  }

  @Test
  void productCodeZeroMatchesOnlyWithinOneProfile() throws IOException {
    write(
        "home/catalog/a.eds",
        "[DeviceInfo]\nVendorNumber=7\nProductNumber=0\n"
            + "[1000]\nDataType=7\nAccessType=ro\nDefaultValue=0x4019A\n");
    Catalog catalog = open();
    Revision revision = new Revision(1, 0);

    assertThat(catalog.match(Protocol.CANOPEN, new Product(7, 0x2019A, 0, revision))).isPresent();
    assertThat(catalog.match(Protocol.CANOPEN, new Product(7, 0x20196, 0, revision))).isEmpty();
  }

  @Test
  void anExtraFileWinsAndIsNeverDeleted() throws IOException {
    write("home/catalog/a.eds", Samples.CIP);
    Path extra = write("extra.txt", Samples.revision(2, 9));
    Catalog catalog = open(extra);
    CatalogEntry entry = catalog.match(Protocol.DEVICENET, drive(2, 3)).orElseThrow();
    assertThatThrownBy(() -> catalog.unregister(entry)).hasMessageContaining("left alone");
    assertThat(entry.file()).isEqualTo(extra).exists();
    assertThatThrownBy(() -> open(root.resolve("typo.eds"))).hasMessageContaining("no such file");
  }

  @Test
  void aDamagedFileOrIndexSpoilsNothing() throws IOException {
    write("home/catalog/good.eds", Samples.CIP);
    write("home/catalog/bad.eds", "");
    write("home/catalog/encoder.json", "{}");
    write("home/catalog/" + CatalogIndex.NAME, "{\"version\":1,\"files\":[{");
    Catalog catalog = open();
    assertThat(catalog.entries()).hasSize(1);
    assertThat(catalog.problems()).singleElement().asString().contains("bad.eds is empty");
  }

  @Test
  void openingParsesOnlyFilesThatChanged() throws IOException {
    Path file = write("home/catalog/a.eds", Samples.revision(2, 1));
    FileTime time = Files.getLastModifiedTime(file);
    open();
    Files.setLastModifiedTime(write("home/catalog/a.eds", Samples.revision(3, 1)), time);
    assertThat(open().entries().get(0).product()).isEqualTo(drive(2, 1));
    Files.setLastModifiedTime(file, FileTime.fromMillis(time.toMillis() + 5000));
    assertThat(open().entries().get(0).product()).isEqualTo(drive(3, 1));
  }

  @Test
  void aZipWritesOnlyInsideTheCatalogue() throws IOException {
    Catalog catalog = open();
    List<Registration> results =
        catalog.register(
            zip(
                Map.of(
                    "../../Gerät.eds",
                    DRIVE,
                    "..\\con.dcf",
                    Samples.CANOPEN.getBytes(StandardCharsets.UTF_8),
                    "icons/drive.ico",
                    Samples.bitmapIcon(),
                    "__MACOSX/._x.eds",
                    new byte[9],
                    "manual.pdf",
                    new byte[9])));
    assertThat(results).hasSize(2).allMatch(result -> result.error().isEmpty());
    try (Stream<Path> files = Files.walk(root)) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> root.relativize(file).toString().replace('\\', '/')))
          .containsExactlyInAnyOrder(
              "vendor.zip",
              "home/catalog/Ger_t.eds",
              "home/catalog/Ger_t.eds.ico",
              "home/catalog/_con.dcf",
              "home/catalog/catalog.index");
    }
  }

  @Test
  void aZipCannotUnpackWithoutBound() throws IOException {
    byte[] full = new byte[EdsFiles.MAX_SIZE];
    Map<String, byte[]> files =
        new HashMap<>(Map.of("0.eds", new byte[EdsFiles.MAX_SIZE + 1], "z.eds", DRIVE));
    IntStream.range(10, 27).forEach(n -> files.put(n + ".eds", full));
    List<Registration> results = open().register(zip(files));
    assertThat(results.get(0).error().orElseThrow()).contains("larger than 16 MB");
    assertThat(results.get(results.size() - 1).error().orElseThrow()).contains("more than 256 MB");
    assertThat(root.resolve("home")).doesNotExist();
  }

  @Test
  void aZipWithoutEdsFilesOrCutShortSaysSo() throws IOException {
    Path zip = zip(Map.of("manual.pdf", DRIVE));
    assertThat(open().register(zip).get(0).error().orElseThrow()).contains("holds no .eds");
    Files.write(zip, Arrays.copyOf(Files.readAllBytes(zip), 100));
    assertThat(open().register(zip).get(0).error().orElseThrow()).contains("damaged");
  }

  @Test
  void threadsCanRegisterAtOnce() throws IOException {
    Catalog catalog = open();
    List<Path> files = new ArrayList<>();
    for (int minor = 0; minor < 16; minor++) {
      files.add(write(minor + "/same.eds", Samples.revision(1, minor)));
    }
    files.parallelStream().forEach(catalog::register);
    assertThat(catalog.entries()).hasSize(16).isEqualTo(open().entries());
  }
}
