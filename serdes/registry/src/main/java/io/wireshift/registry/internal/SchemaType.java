package io.wireshift.registry.internal;

/** The schema languages that a stock registry takes, under the names that it gives them. */
public enum SchemaType {
    AVRO,
    PROTOBUF,
    JSON
}
