package io.trunktap.app.ui.catalog;

import io.trunktap.app.ui.state.Library;
import io.trunktap.device.Profile;
import io.trunktap.eds.catalog.CatalogEntry;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.Protocol;
import io.trunktap.encoder.EncoderProfile;
import io.trunktap.encoder.Recogniser;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One kind of device in the catalogue's tree.
 *
 * @param file empty for an encoder description
 * @param profile reads the description, which may take a moment
 */
public record CatalogItem(
    Protocol protocol,
    String vendor,
    String type,
    String name,
    Optional<CatalogEntry> file,
    Supplier<Profile> profile) {

  /** Everything on a shelf: encoder descriptions, then EDS files. */
  public static List<CatalogItem> all(Library.Shelf shelf) {
    return Stream.concat(
            shelf.recogniser().encoders().stream().map(CatalogItem::of),
            shelf.entries().stream().map(entry -> of(entry, shelf.recogniser())))
        .toList();
  }

  private static CatalogItem of(EncoderProfile encoder) {
    DeviceDescription description = encoder.description();
    return new CatalogItem(
        description.protocol(),
        description.vendorName(),
        description.typeName(),
        description.productName(),
        Optional.empty(),
        () -> encoder);
  }

  private static CatalogItem of(CatalogEntry entry, Recogniser recogniser) {
    return new CatalogItem(
        entry.protocol(),
        entry.vendorName(),
        entry.typeName(),
        entry.productName() + " " + entry.product().revision(),
        Optional.of(entry),
        () -> recogniser.profile(entry));
  }

  boolean fits(String search) {
    return (vendor + " " + type + " " + name)
        .toLowerCase(Locale.ROOT)
        .contains(search.strip().toLowerCase(Locale.ROOT));
  }

  @Override
  public String toString() {
    return name;
  }
}
