package io.wireshift.avro.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.Value;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.Map;
import org.apache.avro.Schema;

/** An Avro schema, both in the model and as Apache Avro has it. The latter keeps the order of each union's branches. */
public final class AvroSchema implements ParsedSchema {
    private final SchemaLanguage language;
    private final SchemaText text;
    private final Schema avro;
    private final JsonNode json;
    private final ConstraintReader constraints;
    private final ModelBuilder model;
    private final Type declared;

    AvroSchema(SchemaLanguage language, SchemaText text, JsonNode json, Schema avro) {
        this.language = language;
        this.text = text;
        this.avro = avro;
        this.json = json;
        this.constraints = new ConstraintReader(text.name(), json);
        this.model = new ModelBuilder(constraints);
        this.declared = model.type(avro);
    }

    /** Returns the type of a whole record, with every reference resolved. */
    public Schema avro() {
        return avro;
    }

    @Override
    public String standalone() {
        return json.toString();
    }

    /** Returns the JSON of {@link #avro()}. Do not change it. */
    JsonNode json() {
        return json;
    }

    /** Returns the model's type for a record within {@link #avro()}. */
    RecordType record(Schema record) {
        return (RecordType) model.type(record);
    }

    @Override
    public SchemaLanguage language() {
        return language;
    }

    @Override
    public SchemaText text() {
        return text;
    }

    @Override
    public String name() {
        return avro.isUnion() ? "union" : avro.getFullName();
    }

    @Override
    public Type declared() {
        return declared;
    }

    @Override
    public Map<String, String> notes() {
        return ModelBuilder.notes(avro);
    }

    @Override
    public Constraint constraint() {
        return constraints.root();
    }

    @Override
    public Map<String, Value> constants() {
        return constraints.constants();
    }
}
