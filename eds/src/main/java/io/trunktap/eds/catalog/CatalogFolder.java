package io.trunktap.eds.catalog;

import io.trunktap.eds.model.DeviceDescription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The catalogue's files on disk. Not thread-safe. */
final class CatalogFolder {
  private final Path folder;
  private final SortedMap<Path, CatalogEntry> entries = new TreeMap<>();
  private Map<String, Summary> indexed;

  CatalogFolder(Path folder) {
    this.folder = folder;
    this.indexed = CatalogIndex.read(folder);
  }

  Collection<CatalogEntry> entries() {
    return entries.values();
  }

  /** Brings the entries and the index up to date with the disk, parsing only what changed. */
  void scan(Consumer<EdsException> problems) {
    Map<Path, CatalogEntry> before = new HashMap<>(entries);
    entries.clear();
    Map<String, Summary> summaries = new LinkedHashMap<>();
    FolderScan.of(folder, FileNames::isEds, problems)
        .forEach(
            (file, attributes) -> {
              String name = folder.relativize(file).toString();
              CatalogEntry known = before.get(file);
              Summary summary = known == null ? indexed.get(name) : known.summary();
              try {
                if (summary == null || !summary.isCurrent(attributes)) {
                  summary = Summary.of(attributes, EdsFiles.read(file).description());
                  known = null;
                }
                entries.put(file, known == null ? new CatalogEntry(file, summary, true) : known);
                summaries.put(name, summary);
              } catch (EdsException e) {
                problems.accept(e);
              }
            });
    if (!summaries.equals(indexed) && Files.isWritable(folder)) {
      try {
        CatalogIndex.write(folder, summaries);
        indexed = summaries;
      } catch (IOException e) {
        problems.accept(new EdsException("write the index", folder.resolve(CatalogIndex.NAME), e));
      }
    }
  }

  /** Stores a file under its own name, replacing only an earlier edition for the same device. */
  CatalogEntry store(String name, byte[] content, DeviceDescription description) {
    for (CatalogEntry entry : entries.values()) {
      if (entry.summary().describes(description)
          && entry.summary().size() == content.length
          && Arrays.equals(EdsFiles.content(entry.file()), content)) {
        return entry;
      }
    }
    Path file = folder.resolve(FileNames.safe(name, 1));
    for (int copy = 2; isTaken(file, description); copy++) {
      file = folder.resolve(FileNames.safe(name, copy));
    }
    try {
      Files.createDirectories(folder);
      AtomicFile.write(file, content);
      CatalogEntry entry =
          new CatalogEntry(
              file,
              Summary.of(Files.readAttributes(file, BasicFileAttributes.class), description),
              true);
      entries.put(file, entry);
      return entry;
    } catch (IOException e) {
      throw new EdsException("write", file, e);
    }
  }

  private boolean isTaken(Path file, DeviceDescription description) {
    CatalogEntry holder = entries.get(file);
    return Files.isSymbolicLink(file)
        || (Files.exists(file) && (holder == null || !holder.summary().describes(description)));
  }

  /** Checks that the content is an image before it replaces the entry's icon. */
  void storeIcon(CatalogEntry entry, String name, byte[] content) {
    IconImage.read(name, content);
    Path icon = FileNames.icon(entry.file(), IconDecoder.isPng(content, 0) ? ".png" : ".ico");
    try {
      AtomicFile.write(icon, content);
    } catch (IOException e) {
      throw new EdsException("write", icon, e);
    }
    FileNames.icons(entry.file()).stream()
        .filter(other -> !other.equals(icon))
        .forEach(CatalogFolder::delete);
  }

  void remove(CatalogEntry entry) {
    delete(entry.file());
    FileNames.icons(entry.file()).forEach(CatalogFolder::delete);
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new EdsException("delete", file, e);
    }
  }
}
