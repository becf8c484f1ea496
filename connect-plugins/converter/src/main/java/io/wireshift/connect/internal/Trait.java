package io.wireshift.connect.internal;

/** How Connect's types lie on the wire, where that differs among schemas. The names are stored in notes. */
enum Trait {
    /** Field numbers, oneofs, choices and {@link Marks#TYPE} count. Without it they are as plain as Confluent's Avro has them. */
    RICH,
    /** A string that lists its symbols is an enum. */
    ENUMS,
    /** A numbered scalar with no {@link Marks#PRESENCE} is left out when it is zero. */
    IMPLICIT,
    /** A scalar that is marked as {@link Marks#WRAPPER} is in a message of its own. */
    WRAPPERS,
    /** So is every optional scalar. */
    ALL_WRAPPED,
    /** A struct that is named and made like one of Protobuf's well-known types is what that type means. */
    WELL_KNOWN,
    /** Dates and times are plain integers. */
    RAW_TIMES,
    /** Decimals are plain bytes. */
    RAW_DECIMALS,
    /** Only those decimals are whose scale Avro does not allow. */
    RAW_ODD_DECIMALS,
    /** An optional field may be absent as well as null, and Connect has null for both. */
    MAY_BE_ABSENT,
    /** A null in an optional field is written as the field's default. */
    FILLS_DEFAULTS
}
