package io.wireshift.avro.internal.objects;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.avro.internal.AvroSchema;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.FromRow;
import io.wireshift.internal.objects.ToRow;
import io.wireshift.internal.objects.shapes.Shape;
import org.apache.avro.generic.GenericData;

/** Objects with an Avro schema, and what builds their tree. */
record AvroBinding(@Override Schema schema, Builder builder) implements Binding.Tree {
    static final String AVRO = "avro";

    /** Builds the shape of a whole record. */
    interface Builder {
        Shape build(Binding.Context context, boolean reading);
    }

    /** Returns the schema to register for objects that have the given one. */
    static Schema schemaOf(org.apache.avro.Schema avro, boolean removeJavaProperties) {
        String text = avro.toString();
        if (removeJavaProperties && text.contains(GenericData.STRING_PROP)) {
            try {
                JsonNode json = new ObjectMapper().readTree(text);
                removeStringHints(json);
                // Apache Avro prints a string that has no property left in its short form.
                text = avroOf(Schema.parse(AVRO, json.toString())).toString();
            } catch (JsonProcessingException e) {
                throw new SchemaException(avro.getFullName() + ": its schema is not valid JSON", e);
            }
        }
        return Schema.parse(AVRO, text);
    }

    private static void removeStringHints(JsonNode json) {
        if (json instanceof ObjectNode object && object.has("type")) {
            object.remove(GenericData.STRING_PROP);
        }
        json.forEach(AvroBinding::removeStringHints);
    }

    /** Returns an Avro schema as Apache Avro has it. */
    static org.apache.avro.Schema avroOf(Schema schema) {
        return ((AvroSchema) schema.parsed()).avro();
    }

    @Override
    public String format() {
        return AVRO;
    }

    @Override
    public ToRow toRow(Binding.Context context) {
        return builder.build(context, false);
    }

    @Override
    public FromRow fromRow(Binding.Context context) {
        return builder.build(context, true);
    }
}
