package io.trunktap.encoder;

import io.trunktap.eds.json.JsonText;
import io.trunktap.eds.model.InvalidValueException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The encoder descriptions in use: the user's own files, then those built in. */
final class Families {
  /** Makers before profiles, so that the more exact description wins. */
  private static final List<String> BUILT_IN =
      List.of(
          "ifm-rm7-devicenet",
          "pepperl-fuchs",
          "twk-crn-d",
          "datalogic-amt58",
          "cip-encoder-profile",
          "ifm-rm7-canopen",
          "cia-406");

  private static final long LARGEST_FILE = 1 << 20;

  private final List<Family> all = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  /**
   * Reads the built-in descriptions, and every {@code .json} file in the folder if there is one.
   */
  Families(Optional<Path> folder) {
    folder.filter(Files::isDirectory).ifPresent(this::readFolder);
    for (String name : BUILT_IN) {
      Family family = builtIn(name);
      if (all.stream().noneMatch(own -> own.id().equals(family.id()))) {
        all.add(family);
      }
    }
    all.sort(Comparator.comparing(family -> family.match().vendorId().isEmpty()));
  }

  private static Family builtIn(String name) {
    try (InputStream in =
        Objects.requireNonNull(Families.class.getResourceAsStream(name + ".json"), name)) {
      return FamilyJson.read(JsonText.parse(in.readAllBytes(), name), "built in");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void readFolder(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      files.filter(Families::isDescription).sorted().forEach(this::readFile);
    } catch (IOException e) {
      problems.add(
          "The encoder descriptions in " + folder + " cannot be listed: " + e.getMessage());
    }
  }

  private static boolean isDescription(Path file) {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".json") && !name.startsWith(".") && Files.isRegularFile(file);
  }

  private void readFile(Path file) {
    String name = file.getFileName().toString();
    try {
      if (Files.size(file) > LARGEST_FILE) {
        throw new InvalidValueException(
            name + " is larger than the 1 MB that a description may have.");
      }
      all.add(FamilyJson.read(JsonText.parse(Files.readAllBytes(file), name), name));
    } catch (InvalidValueException e) {
      problems.add("An encoder description was left out. " + e.getMessage());
    } catch (IOException e) {
      problems.add("The encoder description " + name + " cannot be read: " + e.getMessage());
    }
  }

  List<Family> all() {
    return all;
  }

  List<String> problems() {
    return problems;
  }
}
