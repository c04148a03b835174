package io.trunktap.eds.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything known about a kind of device without asking one. Immutable. */
public final class DeviceDescription {
  private final Protocol protocol;
  private final Product product;
  private final String vendorName;
  private final String typeName;
  private final String productName;
  private final String catalogNumber;
  private final String icon;
  private final List<Parameter> parameters;
  private final Map<String, Parameter> byId = new HashMap<>();
  private final List<Group> groups;
  private final IoInfo io;
  private final List<Assembly> assemblies;
  private final boolean savesByParameterClass;
  private final List<Integer> bitRates;

  private DeviceDescription(Builder builder) {
    protocol = builder.protocol;
    product = builder.product;
    vendorName = builder.vendorName;
    typeName = builder.typeName;
    productName = builder.productName;
    catalogNumber = builder.catalogNumber;
    icon = builder.icon;
    parameters = List.copyOf(builder.parameters);
    groups = List.copyOf(builder.groups);
    io = builder.io;
    assemblies = List.copyOf(builder.assemblies);
    savesByParameterClass = builder.savesByParameterClass;
    bitRates = List.copyOf(builder.bitRates);
    for (Parameter parameter : parameters) {
      if (byId.put(parameter.id(), parameter) != null) {
        throw new InvalidValueException("Two parameters have the id " + parameter.id() + ".");
      }
    }
  }

  public static Builder builder(Protocol protocol, Product product) {
    return new Builder(protocol, product);
  }

  public Builder toBuilder() {
    return new Builder(protocol, product)
        .vendorName(vendorName)
        .typeName(typeName)
        .productName(productName)
        .catalogNumber(catalogNumber)
        .icon(icon)
        .parameters(parameters)
        .groups(groups)
        .io(io)
        .assemblies(assemblies)
        .savesByParameterClass(savesByParameterClass)
        .bitRates(bitRates);
  }

  /** This description with the node id added to each {@link NodeRelative} limit and default. */
  public DeviceDescription forNode(int nodeId) {
    return toBuilder()
        .parameters(parameters.stream().map(p -> NodeRelative.resolve(p, nodeId)).toList())
        .build();
  }

  public Protocol protocol() {
    return protocol;
  }

  public Product product() {
    return product;
  }

  public String vendorName() {
    return vendorName;
  }

  public String typeName() {
    return typeName;
  }

  public String productName() {
    return productName;
  }

  public String catalogNumber() {
    return catalogNumber;
  }

  /** The name of the icon file that the vendor ships beside the EDS file; may be empty. */
  public String icon() {
    return icon;
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  public Optional<Parameter> parameter(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  public Optional<Parameter> parameter(Role role) {
    return parameters.stream().filter(parameter -> parameter.is(role)).findFirst();
  }

  public List<Group> groups() {
    return groups;
  }

  public IoInfo io() {
    return io;
  }

  public List<Assembly> assemblies() {
    return assemblies;
  }

  /** Whether the device keeps values only after a Save to CIP's Parameter class. */
  public boolean savesByParameterClass() {
    return savesByParameterClass;
  }

  /** The bit rates that a CANopen file lists, in kbit/s; empty where it does not say. */
  public List<Integer> bitRates() {
    return bitRates;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeviceDescription that && state().equals(that.state());
  }

  @Override
  public int hashCode() {
    return product.hashCode();
  }

  private List<Object> state() {
    return List.of(
        protocol,
        product,
        vendorName,
        typeName,
        productName,
        catalogNumber,
        icon,
        parameters,
        groups,
        io,
        assemblies,
        savesByParameterClass,
        bitRates);
  }

  @Override
  public String toString() {
    return (vendorName + " " + productName).strip();
  }

  /** Collects a description's fields; each setter is described at its getter. */
  public static final class Builder {
    private final Protocol protocol;
    private Product product;
    private String vendorName = "";
    private String typeName = "";
    private String productName = "";
    private String catalogNumber = "";
    private String icon = "";
    private List<Parameter> parameters = List.of();
    private List<Group> groups = List.of();
    private IoInfo io = IoInfo.NONE;
    private List<Assembly> assemblies = List.of();
    private boolean savesByParameterClass;
    private List<Integer> bitRates = List.of();

    private Builder(Protocol protocol, Product product) {
      this.protocol = protocol;
      this.product = product;
    }

    public Builder product(Product product) {
      this.product = product;
      return this;
    }

    public Builder vendorName(String vendorName) {
      this.vendorName = vendorName;
      return this;
    }

    public Builder typeName(String typeName) {
      this.typeName = typeName;
      return this;
    }

    public Builder productName(String productName) {
      this.productName = productName;
      return this;
    }

    public Builder catalogNumber(String catalogNumber) {
      this.catalogNumber = catalogNumber;
      return this;
    }

    public Builder icon(String icon) {
      this.icon = icon;
      return this;
    }

    public Builder parameters(List<Parameter> parameters) {
      this.parameters = parameters;
      return this;
    }

    public Builder groups(List<Group> groups) {
      this.groups = groups;
      return this;
    }

    public Builder io(IoInfo io) {
      this.io = io;
      return this;
    }

    public Builder assemblies(List<Assembly> assemblies) {
      this.assemblies = assemblies;
      return this;
    }

    public Builder savesByParameterClass(boolean savesByParameterClass) {
      this.savesByParameterClass = savesByParameterClass;
      return this;
    }

    public Builder bitRates(List<Integer> bitRates) {
      this.bitRates = bitRates;
      return this;
    }

    public DeviceDescription build() {
      return new DeviceDescription(this);
    }
  }
}
