package io.wireshift.protobuf.internal;

import io.wireshift.internal.derive.Lowered;
import io.wireshift.internal.derive.Lowering;
import io.wireshift.protobuf.internal.validate.RuleWriter;
import io.wireshift.spi.Dialect;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.IntegerType.Hint;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What proto3 can say.
 *
 * @param merged name keys that count as a shorter one. Some names collide only in certain company, such as
 *     {@code LogEntry} beside a map called {@code log}, and a rule for all names would rename too many.
 */
record ProtoDialect(Map<String, String> merged) implements Dialect {
    private static final int FIRST_RESERVED_NUMBER = 19_000;
    private static final int LAST_RESERVED_NUMBER = 19_999;
    private static final String ENTRY = "Entry";

    /** The words of the language, and the packages of our imports, which a type in no package would collide with. */
    private static final Set<String> RESERVED_WORDS = Set.of(("syntax edition import weak public package option message"
                    + " enum service rpc returns stream extend extensions reserved to max oneof map group optional"
                    + " required repeated export local true false inf nan double float int32 int64 uint32 uint64 sint32"
                    + " sint64 fixed32 fixed64 sfixed32 sfixed64 bool string bytes google confluent buf")
            .split(" ", -1));

    static Lowered lower(SchemaLanguage.Derivation derivation) {
        Map<String, String> merged = new HashMap<>();
        while (true) {
            Lowered lowered = Lowering.lower(derivation, new ProtoDialect(Map.copyOf(merged)));
            int known = merged.size();
            lowered.types().forEach(type -> findCollisions(type, merged));
            if (merged.size() == known) {
                return lowered;
            }
        }
    }

    private static void findCollisions(NamedType type, Map<String, String> merged) {
        if (type instanceof RecordType record) {
            Set<String> entries = entryNames(record);
            record.fields().stream()
                    .flatMap(field -> Stream.of(field.name(), field.choice()))
                    .filter(entries::contains)
                    .map(ProtoDialect::plainKey)
                    .forEach(key -> merged.put(key, key.substring(0, key.length() - ENTRY.length())));
        } else {
            // Protoc takes the enum's name off each symbol unless nothing would be left, so COLOR__ meets COLOR_COLOR.
            String own = plainKey(type.declaration().name());
            List<String> keys = ((EnumType) type)
                    .symbols().stream().map(symbol -> plainKey(symbol.name())).toList();
            if (!own.isEmpty() && keys.contains(own) && keys.contains(own + own)) {
                merged.put(own + own, own);
            }
        }
    }

    /** Returns the names of the nested messages that a record's maps imply. */
    static Set<String> entryNames(RecordType record) {
        return record.fields().stream()
                .filter(field -> field.type() instanceof MapType)
                .map(Field::name)
                .map(name -> ProtoTypes.jsonName("_" + name) + ENTRY)
                .collect(Collectors.toSet());
    }

    @Override
    public Type scalar(Type type) {
        return switch (type.kind()) {
            case NULL, BOOLEAN, FLOAT32, FLOAT64, DATE, DECIMAL -> type;
            case INTEGER -> integer((IntegerType) type);
            case BYTES -> BytesType.BYTES;
            case INSTANT, DURATION, TIME -> ((TimeType) type).in(TimeType.Unit.NANOS);
            default -> SimpleType.STRING;
        };
    }

    private static Type integer(IntegerType type) {
        Hint hint = type.hint() == Hint.USUALLY_64_BITS ? Hint.NONE : type.hint();
        Stream<IntegerType> hinted = hint == Hint.ZIGZAG
                ? Stream.of(IntegerType.INT32, IntegerType.INT64)
                : Stream.of(IntegerType.INT32, IntegerType.UINT32, IntegerType.INT64, IntegerType.UINT64);
        return Stream.concat(hinted.map(range -> range.with(hint)), Stream.of(IntegerType.UINT64))
                .filter(range -> range.contains(type))
                .map(Type.class::cast)
                .findFirst()
                .orElseGet(() -> DecimalType.of(type.digits(), 0));
    }

    @Override
    public boolean numbered() {
        return true;
    }

    @Override
    public boolean nests() {
        return false;
    }

    @Override
    public boolean hasImplicitPresence(Type type) {
        return !isMessage(type);
    }

    static boolean isMessage(Type type) {
        return switch (type.wire().kind()) {
            case RECORD, DECIMAL, INSTANT, DURATION, DATE, TIME -> true;
            default -> false;
        };
    }

    @Override
    public boolean isMapKey(Type type) {
        return type.kind() == Type.Kind.INTEGER || type.kind() == Type.Kind.BOOLEAN || type.kind() == Type.Kind.STRING;
    }

    @Override
    public boolean isUnion(List<Type> branches) {
        return false;
    }

    @Override
    public boolean isReservedTypeName(String name) {
        return RESERVED_WORDS.contains(name);
    }

    @Override
    public boolean isReservedNamespace(String namespace) {
        return namespace.equals("google")
                || Stream.of("google.protobuf.", "google.type.", "confluent.", "buf.validate.")
                        .anyMatch((namespace + ".")::startsWith);
    }

    /** A map's entry and generated accessors are named without the underscores, so a letter must come first. */
    @Override
    public String fieldName(String identifier) {
        String key = plainKey(identifier);
        return key.isEmpty() || Character.isDigit(key.charAt(0)) ? "field" + identifier : identifier;
    }

    /** Protoc refuses fields whose JSON names agree, and symbols that agree in Pascal case. */
    @Override
    public String nameKey(String name) {
        String key = plainKey(name);
        while (merged.containsKey(key)) {
            key = merged.get(key);
        }
        return key;
    }

    private static String plainKey(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean states(Constraint set, Type type, boolean ofField) {
        return RuleWriter.states(set, type);
    }

    @Override
    public boolean isFieldNumber(int number) {
        return number >= 1
                && number <= Tag.LAST_NUMBER
                && (number < FIRST_RESERVED_NUMBER || number > LAST_RESERVED_NUMBER);
    }
}
