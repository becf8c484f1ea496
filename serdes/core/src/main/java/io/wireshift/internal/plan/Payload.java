package io.wireshift.internal.plan;

import static java.util.Objects.requireNonNull;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.Format;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/**
 * A mapping file's word that a field's bytes are a message of their own.
 *
 * @param key the field, as the file names it
 */
public record Payload(String key, Format format, Schema schema) {
    private static final List<String> MEMBERS = List.of("format", "schema", "type", "imports");

    /** Reads one rule and loads its schema. Its paths start at the mapping file's folder. */
    static Payload load(Path file, String key, Value rule) {
        if (rule.kind() != Value.Kind.MAP || rule.get("format") == null || rule.get("schema") == null) {
            throw new SchemaException(
                    "expected an object with \"format\" and \"schema\" but found " + Faults.show(rule.toString()));
        }
        for (Value member : rule.entries().keySet()) {
            if (!MEMBERS.contains(member.as(String.class))) {
                throw new SchemaException(
                        member + " is no part of a payload" + Spelling.hint(member.as(String.class), MEMBERS));
            }
        }
        Format format = Plugins.format(text("format", requireNonNull(rule.get("format"))));
        Value type = rule.get("type");
        List<Path> files = paths(file, rule, "schema");
        if (files.isEmpty()) {
            throw new SchemaException("\"schema\" names no file");
        }
        Schema schema = Schema.load(files, paths(file, rule, "imports"), type == null ? null : text("type", type));
        if (!schema.parsed().flaws().isEmpty()) {
            throw new SchemaException(schema.parsed().flaws());
        } else if (schema.type().logical() instanceof NullableType) {
            throw new SchemaException("a whole record of " + schema
                    + " may be null, which could not be told from a null field;" + " name a type that is never null");
        }
        return new Payload(key, format, schema);
    }

    private static List<Path> paths(Path file, Value rule, String member) {
        Value given = rule.get(member);
        List<Value> names =
                given == null ? List.of() : given.kind() == Value.Kind.LIST ? given.elements() : List.of(given);
        try {
            return names.stream()
                    .map(name -> file.resolveSibling(text(member, name)))
                    .toList();
        } catch (InvalidPathException e) {
            throw new SchemaException(Faults.quote(e.getInput()) + " is no path", e);
        }
    }

    private static String text(String member, Value value) {
        if (value.kind() != Value.Kind.STRING) {
            throw new SchemaException("\"" + member + "\" must be text, not " + Faults.show(value.toString()));
        }
        return value.as(String.class);
    }

    /** Tells whether a scalar can hold such a message. */
    public boolean fits(Type type) {
        return type.equals(BytesType.BYTES) || (type.kind() == Type.Kind.STRING && format.isText());
    }
}
