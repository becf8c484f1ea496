package io.wireshift.internal.safety;

/** The ways in which a change of schema does harm. A constant's name is its id, which users' waivers hold for good. */
public enum Rule {
    FIELD_MISSING(
            "The reader needs a field that the writer does not have.",
            "backward when a field is added, forward when one is removed",
            "Make the field optional or give it a default, in a version of its own before it is removed."),
    PRESENCE_CHANGED(
            "The writer may leave out a field that the reader needs, or leaves out a zero that the reader takes for unset.",
            "backward when a field becomes required or gains presence, forward when it loses that",
            "Keep the field's presence, and add a new field if you need another."),
    NULL_REFUSED(
            "The writer may write null, and the reader has no place for it.",
            "backward when null is taken away, forward when it is allowed",
            "Upgrade every reader to the nullable type before any writer writes null."),
    TYPE_CHANGED(
            "The reader's type does not hold the writer's values, or reads their bytes as something else.",
            "either",
            "Keep the type, and add a new field of the new type."),
    RANGE_NARROWED(
            "The writer's numbers do not all fit the reader's.",
            "backward when a number narrows, forward when it widens",
            "Keep the wider type in every reader for as long as such values may be in the topic."),
    LOGICAL_TYPE_CHANGED(
            "The scale, precision or unit differs, so the same bytes mean another value.",
            "either",
            "Keep the scale or unit, and add a new field that has the new one."),
    NUMBER_CHANGED(
            "A field has another number or tag, so its value is lost or lands in another field.",
            "both",
            "Give the field its old number or tag back."),
    FIELD_RENAMED(
            "A field has another name, and the format finds fields by name.",
            "both; an Avro alias mends backward only",
            "Keep the old name, or write both fields until every reader has the new one."),
    FIELD_MOVED(
            "Fields are in another order, and the format finds them by position.",
            "both",
            "Keep the order, and add fields at the end."),
    DEFAULT_CHANGED(
            "A default differs, and the format leaves defaults out or stores values relative to them.",
            "both",
            "Keep the default. Have writers set the new value themselves."),
    SYMBOL_UNKNOWN(
            "The writer has an enum symbol that the reader refuses, drops or takes for another.",
            "backward when a symbol is removed, forward when one is added",
            "Upgrade every reader before the symbol is written, and never remove one. In Avro, give the enum a default named UNKNOWN."),
    SYMBOL_RENUMBERED(
            "An enum symbol has another number or position.",
            "both",
            "Give the symbol its old number back, and add symbols at the end."),
    ALTERNATIVE_UNKNOWN(
            "The writer has a branch of a union, oneof or CHOICE that the reader lacks.",
            "backward when a branch is removed, forward when one is added",
            "Upgrade every reader before the branch is written, and never remove one."),
    ONEOF_JOINED(
            "The writer may set several fields of which the reader keeps only one.",
            "backward when fields move into a oneof, forward when they move out",
            "Leave the fields where they were, and make a oneof of new fields."),
    FIELD_REFUSED(
            "The writer has a field that the reader cannot pass over: its object is closed, or its type has no extension marker.",
            "backward when a field is removed, forward when one is added",
            "Upgrade every reader first. In ASN.1, add fields after an extension marker."),
    UNDECLARED_MEMBER(
            "The writer's object is open, so it may hold a member that the reader refuses.",
            "backward when a property is added to an open object or the object is closed, forward for the reverse",
            "Close the object with additionalProperties: false, or waive this if your writers write only what they declare."),
    CONSTRAINT_TIGHTENED(
            "The writer may write a value that breaks the reader's constraints.",
            "backward when a constraint tightens, forward when it loosens",
            "Keep the looser constraint in every reader for as long as such values may be in the topic."),
    EXTENSION_CHANGED(
            "An extension marker was added, removed or moved past a field.",
            "both",
            "Keep the marker where it was, and add fields after it."),
    ENCODING_CHANGED(
            "The same value has other bytes: another wire type, offset or PER-visible constraint.",
            "both",
            "Keep the declaration as it was, and add a new field. In PER and OER even a wider range changes the bits."),
    RESERVED_REUSED(
            "A field takes a number, or in JSON a name, that an earlier version reserved. Old records may still hold it.",
            "backward",
            "Give the field a number and a name that were never used."),
    TYPE_RENAMED(
            "An Avro record, enum or fixed has another name. The specification refuses that, though Java's library may not.",
            "both; an alias mends backward only",
            "Keep the name, or give the new type the old name as an alias and upgrade readers first."),
    TYPE_REMOVED(
            "A message or struct that records may be is gone from the file.",
            "backward",
            "Keep the type while its records may be in a topic, or name the one type to check."),
    METHOD_REMOVED(
            "Old clients call a method that the new service lacks.",
            "backward",
            "Keep the method until no client calls it."),
    STREAMING_CHANGED(
            "A method streams, or is one-way, on one side only.",
            "both",
            "Keep the method as it was, and add a new one."),
    RECORD_HARMED(
            "A record that is really in the topic is refused or misread.",
            "backward",
            "Change the schema so that it reads the record, or wait until the record has expired.");

    private final String meaning;
    private final String directions;
    private final String wayOut;

    Rule(String meaning, String directions, String wayOut) {
        this.meaning = meaning;
        this.directions = directions;
        this.wayOut = wayOut;
    }

    /** Returns what goes wrong. */
    public String meaning() {
        return meaning;
    }

    /** Returns which change breaks which direction. */
    public String directions() {
        return directions;
    }

    /** Returns what to do about it. */
    public String wayOut() {
        return wayOut;
    }
}
