package io.wireshift.json.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.keyword.Keyword;
import com.networknt.schema.keyword.KeywordValidator;
import com.networknt.schema.keyword.RefValidator;
import com.networknt.schema.path.NodePath;
import io.wireshift.BadRecordException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;

/**
 * A {@code $ref} that judges each part of a value once. Otherwise each level of a recursive choice would judge all those
 * below it again, for each of its own branches.
 */
final class RememberingReference extends RefValidator {
    /** Draft 2020-12, with this for its references. */
    static final Dialect DIALECT = Dialect.builder(Dialects.getDraft202012())
            .vocabularies(Map::clear)
            .keywords(Dialects.getDraft202012().getKeywords().values())
            .keyword(new Factory())
            .build();

    private static final int MOST_ERRORS = 100;
    private static final int MOST_REPEATS = 1_000;

    private final boolean watched;

    private RememberingReference(SchemaLocation location, JsonNode reference, Schema parent, SchemaContext context) {
        super(location, reference, parent, context);
        this.watched = isWatched(parent);
    }

    /** Tells whether an unevaluated keyword may apply to the same value as a schema, and so look at what it visits. */
    private static boolean isWatched(Schema schema) {
        JsonNode own = schema.getSchemaNode();
        Schema outer = schema.getParentSchema();
        if (outer == null || own.has("unevaluatedItems") || own.has("unevaluatedProperties")) {
            return true;
        }
        for (String keyword : List.of("$defs", "allOf", "anyOf", "oneOf", "dependentSchemas", "if", "then", "else")) {
            JsonNode held = outer.getSchemaNode().path(keyword);
            if (held.equals(own)
                    || StreamSupport.stream(held.spliterator(), false).anyMatch(own::equals)) {
                return keyword.equals("$defs") || isWatched(outer);
            }
        }
        return false;
    }

    @Override
    public void validate(ExecutionContext context, JsonNode node, JsonNode root, NodePath place) {
        Memory memory = context.getCollectorContext().computeIfAbsent(Memory.class, key -> new Memory());
        // Scalar nodes are shared between places.
        Map<String, List<com.networknt.schema.Error>> verdicts =
                memory.verdicts.computeIfAbsent(node.isContainerNode() ? node : place, key -> new HashMap<>());
        String reference = getSchemaNode().asText();
        List<com.networknt.schema.Error> errors = verdicts.get(reference);
        if (errors == null
                || (watched && (context.isUnevaluatedItemsPresent() || context.isUnevaluatedPropertiesPresent()))) {
            if (errors != null && memory.repeats.merge(verdicts, 1, Integer::sum) > MOST_REPEATS) {
                throw new BadRecordException(
                        BadRecordException.Kind.LIMIT,
                        "the schema's references reach one value by more than " + MOST_REPEATS
                                + " ways under unevaluatedProperties or unevaluatedItems; simplify its choices");
            }
            List<com.networknt.schema.Error> outer = context.getErrors();
            errors = new ArrayList<>();
            context.setErrors(errors);
            super.validate(context, node, root, place);
            context.setErrors(outer);
            verdicts.put(reference, errors);
        }
        errors.stream().limit(MOST_ERRORS).forEach(context::addError);
    }

    private static final class Memory {
        final IdentityHashMap<Object, Map<String, List<com.networknt.schema.Error>>> verdicts = new IdentityHashMap<>();
        final IdentityHashMap<Object, Integer> repeats = new IdentityHashMap<>();
    }

    private static final class Factory implements Keyword {
        @Override
        public String getValue() {
            return "$ref";
        }

        @Override
        public KeywordValidator newValidator(
                SchemaLocation location, JsonNode reference, Schema parent, SchemaContext context) {
            return new RememberingReference(location, reference, parent, context);
        }
    }
}
