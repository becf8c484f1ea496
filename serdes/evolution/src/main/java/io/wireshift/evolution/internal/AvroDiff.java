package io.wireshift.evolution.internal;

import io.wireshift.avro.internal.Resolution;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/**
 * Gives the verdict of Apache Avro's {@code SchemaCompatibility}. That compares two records in full even when their names
 * rule out a match, which takes seconds where unions have hundreds of branches.
 */
final class AvroDiff {
    /** The reasons for each pair of records, by their full names. A pair that is being compared has none. */
    private final Map<List<String>, Set<String>> records = new HashMap<>();

    private AvroDiff() {}

    /** Returns why the reader cannot read the writer's data; nothing if it can. */
    static List<String> incompatibilities(Schema reader, Schema writer) {
        return List.copyOf(new AvroDiff().of(reader, writer, reader.getName()));
    }

    private Set<String> of(Schema reader, Schema writer, String place) {
        if (writer.isUnion()) {
            Set<String> reasons = new LinkedHashSet<>();
            writer.getTypes().forEach(branch -> reasons.addAll(of(reader, branch, place)));
            return reasons;
        } else if (reader.isUnion()) {
            return reader.getTypes().stream()
                    .filter(branch -> mayRead(branch, writer))
                    .map(branch -> of(branch, writer, place))
                    .min(Comparator.comparingInt(Set::size))
                    .orElseGet(() -> Set.of(place + " has no branch for " + writer.getName()));
        } else if (!mayRead(reader, writer)) {
            return Set.of(place + " is " + reader.getName() + ", which cannot read " + writer.getName());
        }
        return switch (reader.getType()) {
            case ARRAY -> of(reader.getElementType(), writer.getElementType(), place + "[]");
            case MAP -> of(reader.getValueType(), writer.getValueType(), place + "[]");
            case FIXED ->
                reader.getFixedSize() == writer.getFixedSize() ? Set.of() : Set.of(place + " has another size");
            case ENUM ->
                reader.getEnumDefault() != null
                                || writer.getEnumSymbols().stream().allMatch(reader::hasEnumSymbol)
                        ? Set.of()
                        : Set.of(place + " lacks a symbol, and has no default");
            case RECORD -> record(reader, writer);
            default -> Set.of();
        };
    }

    private static boolean mayRead(Schema reader, Schema writer) {
        if (reader.getType() == writer.getType()) {
            // A type that is not named has its kind as its name.
            return reader.getName().equals(writer.getName())
                    || reader.getAliases().contains(writer.getFullName());
        }
        return Resolution.promotes(writer, reader);
    }

    private Set<String> record(Schema reader, Schema writer) {
        List<String> pair = List.of(reader.getFullName(), writer.getFullName());
        Set<String> known = records.putIfAbsent(pair, Set.of());
        if (known != null) {
            return known;
        }
        Set<String> reasons = new LinkedHashSet<>();
        for (Schema.Field field : reader.getFields()) {
            String place = reader.getName() + "." + field.name();
            Optional<Schema.Field> source = Stream.concat(Stream.of(field.name()), field.aliases().stream())
                    .map(writer::getField)
                    .filter(Objects::nonNull)
                    .findFirst();
            if (source.isPresent()) {
                reasons.addAll(of(field.schema(), source.get().schema(), place));
            } else if (!field.hasDefaultValue()) {
                reasons.add(place + " is not written, and has no default");
            }
        }
        records.put(pair, reasons);
        return reasons;
    }
}
