package io.trunktap.encoder;

import com.fasterxml.jackson.databind.JsonNode;
import io.trunktap.device.Addressing;
import io.trunktap.device.Procedure;
import io.trunktap.eds.model.Address;
import io.trunktap.eds.model.CipPath;
import io.trunktap.eds.model.DeviceDescription;
import io.trunktap.eds.model.Parameter;
import io.trunktap.eds.model.Product;
import io.trunktap.eds.model.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * One encoder description, read and checked.
 *
 * @param source the JSON it came from, so that a project can carry it
 * @param alternatives by parameter id, other addresses at which some models keep it
 */
record Family(
    String id,
    String origin,
    JsonNode source,
    Match match,
    DeviceDescription description,
    Map<String, List<Address>> alternatives,
    List<Procedure> procedures,
    String saveAdvice,
    Addressing addressing,
    Set<Rule> rules,
    List<Caution> cautions) {

  /** Its description with each parameter once more at every other address that it may have. */
  DeviceDescription withAlternatives() {
    List<Parameter> all = new ArrayList<>(description.parameters());
    alternatives.forEach(
        (parameter, addresses) ->
            addresses.forEach(
                address ->
                    all.add(
                        description.parameter(parameter).orElseThrow().toBuilder()
                            .id(parameter + " at " + address)
                            .address(address)
                            .build())));
    return description.toBuilder().parameters(all).build();
  }

  /** Whether a device with this identity may be one of these; a {@link Probe} then tells. */
  boolean admits(Protocol protocol, Product product) {
    return description.protocol() == protocol && match.admits(product);
  }

  /**
   * How its devices are told from others.
   *
   * @param attributeList where the device lists the attributes that it has
   * @param required the ids of the parameters that it must answer for
   * @param restOptional whether each other parameter is kept only if the device has it
   */
  record Match(
      OptionalLong vendorId,
      OptionalLong productCode,
      OptionalLong deviceType,
      long deviceTypeMask,
      Optional<CipPath> attributeList,
      List<String> required,
      boolean restOptional) {

    boolean admits(Product product) {
      return vendorId.stream().allMatch(id -> id == product.vendorId())
          && productCode.stream().allMatch(code -> code == product.productCode())
          && deviceType.stream().allMatch(type -> type == (product.deviceType() & deviceTypeMask));
    }
  }

  /** A warning for when a write turns on any bit of {@code mask} in a parameter. */
  record Caution(String parameterId, long mask, String message) {}
}
