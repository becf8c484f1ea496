package io.wireshift.evolution.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.wireshift.SchemaException;
import io.wireshift.registry.internal.SchemaChecker;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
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
        return SchemaCompatibility.checkReaderWriterCompatibility(parse(reader), parse(writer))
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
