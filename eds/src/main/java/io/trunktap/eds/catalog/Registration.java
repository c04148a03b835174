package io.trunktap.eds.catalog;

import io.trunktap.eds.model.PlainText;
import java.util.List;
import java.util.Optional;

/**
 * What became of one file given to {@link Catalog#register}: an entry, or an error.
 *
 * @param name the file as the user knows it, safe to print
 */
public record Registration(
    String name, Optional<CatalogEntry> entry, List<EdsWarning> warnings, Optional<String> error) {
  public Registration {
    name = PlainText.of(name);
    warnings = List.copyOf(warnings);
  }

  static Registration failed(String name, EdsException why) {
    return new Registration(name, Optional.empty(), List.of(), Optional.of(why.getMessage()));
  }
}
