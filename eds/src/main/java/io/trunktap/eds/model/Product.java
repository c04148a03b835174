package io.trunktap.eds.model;

/** The numbers by which a device and its description find each other. */
public record Product(long vendorId, long deviceType, long productCode, Revision revision) {}
