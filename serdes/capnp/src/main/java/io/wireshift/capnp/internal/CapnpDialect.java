package io.wireshift.capnp.internal;

import io.wireshift.spi.Dialect;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What Cap'n Proto can say. Numbers may have gaps here, since the printer gives out the ordinals. */
record CapnpDialect() implements Dialect {
    @Override
    public Type scalar(Type type) {
        return switch (type.kind()) {
            case NULL, BOOLEAN, FLOAT32, FLOAT64 -> type;
            case INTEGER -> integer(((IntegerType) type).with(IntegerType.Hint.NONE));
            case BYTES -> BytesType.BYTES;
            case DATE -> IntegerType.INT32;
            case TIME, INSTANT, LOCAL_DATE_TIME, DURATION -> IntegerType.INT64;
            default -> SimpleType.STRING;
        };
    }

    /** Other small ranges get 32 bits, so that one can grow without a new ordinal. */
    private static Type integer(IntegerType range) {
        return Builtins.TYPES.containsValue(range)
                ? range
                : Stream.of(IntegerType.INT32, IntegerType.UINT32, IntegerType.INT64, IntegerType.UINT64)
                        .filter(own -> own.contains(range))
                        .<Type>map(own -> own)
                        .findFirst()
                        .orElse(SimpleType.STRING);
    }

    @Override
    public boolean numbered() {
        return true;
    }

    @Override
    public boolean scopesSymbols() {
        return true;
    }

    @Override
    public boolean hasOneofs() {
        return false;
    }

    @Override
    public boolean nests() {
        return true;
    }

    @Override
    public boolean hasImplicitPresence(Type type) {
        return !(type instanceof RecordType);
    }

    @Override
    public boolean isMapKey(Type type) {
        return false;
    }

    @Override
    public boolean isUnion(List<Type> branches) {
        return false;
    }

    @Override
    public boolean isReservedTypeName(String name) {
        return false;
    }

    @Override
    public boolean isReservedNamespace(String namespace) {
        return false;
    }

    /** Returns {@code ship_to} and {@code SHIP_TO} as {@code shipTo}, since names have no underscores. */
    @Override
    public String fieldName(String identifier) {
        String words = joined(
                identifier.equals(identifier.toUpperCase(Locale.ROOT))
                        ? identifier.toLowerCase(Locale.ROOT)
                        : identifier,
                "Field");
        return Character.toLowerCase(words.charAt(0)) + words.substring(1);
    }

    /** Joins the words of an identifier, each with a capital, after a given one if they do not start with a letter. */
    static String joined(String identifier, String first) {
        String words = Arrays.stream(identifier.split("[^A-Za-z0-9]", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        return words.isEmpty() || Character.isDigit(words.charAt(0)) ? first + words : words;
    }

    /** Generated code has a constant in capitals for each symbol and each member of a union. */
    @Override
    public String nameKey(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean isFieldNumber(int number) {
        return number >= 1;
    }
}
