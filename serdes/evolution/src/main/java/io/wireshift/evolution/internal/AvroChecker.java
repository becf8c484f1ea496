package io.wireshift.evolution.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.wireshift.SchemaException;
import io.wireshift.registry.internal.SchemaChecker;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** Avro's rules, which a registry takes from Apache Avro unchanged. */
public final class AvroChecker implements SchemaChecker {
    @Override
    public SchemaType type() {
        return SchemaType.AVRO;
    }

    /** Avro's own canonical form would not do: it drops defaults and logical types. */
    @Override
    public String canonical(SchemaText schema) {
        return parse(schema).toString();
    }

    @Override
    public String normalized(SchemaText schema) {
        return SortedJson.of(canonical(schema));
    }

    @Override
    public List<String> incompatibilities(SchemaText reader, SchemaText writer) {
        return incompatibilities(parse(reader), parse(writer));
    }

    static List<String> incompatibilities(Schema reader, Schema writer) {
        if (!reader.isUnion() || !writer.isUnion()) {
            return check(reader, writer);
        }
        // Avro compares every pair of branches in full, though only namesakes can match. So each gets a field with just
        // those.
        List<Schema> candidates = writer.getTypes().stream()
                .map(branch -> Schema.createUnion(reader.getTypes().stream()
                        .filter(other -> branch.getType() != Schema.Type.RECORD
                                || other.getName().equals(branch.getName())
                                || (other.getType() == Schema.Type.RECORD
                                        && other.getAliases().contains(branch.getFullName())))
                        .toList()))
                .toList();
        return check(holder(candidates), holder(writer.getTypes())).stream()
                .map(reason -> reason.replaceFirst(" at /fields/(\\d+)/type", " at /$1"))
                .toList();
    }

    private static Schema holder(List<Schema> types) {
        List<Schema.Field> fields = new ArrayList<>();
        types.forEach(type -> fields.add(new Schema.Field("branch" + fields.size(), type)));
        return Schema.createRecord("Branches", null, null, false, fields);
    }

    private static List<String> check(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(found -> found.getType() + " at " + found.getLocation() + " (" + found.getMessage() + ")")
                .toList();
    }

    private static Schema parse(SchemaText schema) {
        // A registry lets a default of the wrong type pass, and many schemas in use have one.
        Schema.Parser parser = new Schema.Parser().setValidateDefaults(false);
        List<SchemaText> files = SchemaFiles.leavesFirst(schema);
        Set<String> parsed = new HashSet<>();
        for (SchemaText file : files.subList(0, files.size() - 1)) {
            // A file that defines several types may be referred to by each of their names.
            if (parsed.add(file.text())) {
                parse(parser, file);
            }
        }
        return parse(parser, schema);
    }

    private static Schema parse(Schema.Parser parser, SchemaText file) {
        try {
            return parser.parse(file.text());
        } catch (RuntimeException e) {
            // Avro reports some faults of a schema as NullPointerException or IllegalArgumentException.
            String reason =
                    e.getCause() instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new SchemaException(file.name() + ": " + reason, e);
        }
    }
}
