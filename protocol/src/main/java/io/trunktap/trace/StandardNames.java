package io.trunktap.trace;

import io.trunktap.eds.model.Address;
import io.trunktap.eds.model.CipPath;
import io.trunktap.eds.model.DataType;
import io.trunktap.eds.model.ObjectIndex;
import io.trunktap.eds.model.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The attributes and objects that the standards give to every device. */
final class StandardNames {

  /** The parts of an identity. */
  enum IdentityPart {
    VENDOR,
    DEVICE_TYPE,
    PRODUCT_CODE,
    REVISION,
    NONE
  }

  private static final Map<Address, Parameter> PARAMETERS = new HashMap<>();
  private static final Map<Address, IdentityPart> IDENTITY = new HashMap<>();

  static {
    identity(IdentityPart.VENDOR, "Vendor id", 1, new ObjectIndex(0x1018, 1));
    identity(IdentityPart.DEVICE_TYPE, "Device type", 2, new ObjectIndex(0x1000, 0));
    identity(IdentityPart.PRODUCT_CODE, "Product code", 3, new ObjectIndex(0x1018, 2));
    identity(IdentityPart.REVISION, "Revision", 4, new ObjectIndex(0x1018, 3));
    add(new CipPath(1, 1, 4), "Revision", DataType.BYTES);
    add(new CipPath(1, 1, 5), "Status", DataType.WORD);
    add(new CipPath(1, 1, 6), "Serial number", DataType.DWORD);
    add(new CipPath(1, 1, 7), "Product name", DataType.SHORT_STRING);
    add(new CipPath(3, 1, 1), "Node address", DataType.USINT);
    add(new CipPath(3, 1, 2), "Bit rate code", DataType.USINT);
    add(new CipPath(3, 1, 5), "Allocation information", DataType.BYTES);
    List<String> connections = List.of("Explicit", "Poll", "Strobe", "COS/cyclic");
    for (int i = 0; i < connections.size(); i++) {
      add(new CipPath(5, i + 1, 7), connections.get(i) + " produced size", DataType.UINT);
      add(new CipPath(5, i + 1, 8), connections.get(i) + " consumed size", DataType.UINT);
      add(new CipPath(5, i + 1, 9), connections.get(i) + " expected packet rate", DataType.UINT);
      add(new CipPath(5, i + 1, 17), connections.get(i) + " inhibit time", DataType.UINT);
    }
    add(new ObjectIndex(0x1001, 0), "Error register", DataType.BYTE);
    add(new ObjectIndex(0x1008, 0), "Device name", DataType.VISIBLE_STRING);
    add(new ObjectIndex(0x1010, 1), "Store parameters", DataType.VISIBLE_STRING);
    add(new ObjectIndex(0x1011, 1), "Restore defaults", DataType.VISIBLE_STRING);
    add(new ObjectIndex(0x1017, 0), "Heartbeat time", DataType.UINT);
    add(new ObjectIndex(0x1018, 4), "Serial number", DataType.DWORD);
  }

  private StandardNames() {}

  private static void identity(IdentityPart part, String name, int attribute, ObjectIndex object) {
    add(new CipPath(1, 1, attribute), name, DataType.UINT);
    add(object, name, DataType.DWORD);
    IDENTITY.put(new CipPath(1, 1, attribute), part);
    IDENTITY.put(object, part);
  }

  private static void add(Address address, String name, DataType type) {
    PARAMETERS.put(address, Parameter.builder(name, name, type).build());
  }

  static Optional<Parameter> parameter(Address address) {
    return Optional.ofNullable(PARAMETERS.get(address));
  }

  static IdentityPart identityPart(Address address) {
    return IDENTITY.getOrDefault(address, IdentityPart.NONE);
  }
}
