package io.wireshift.spi;

import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to add at one place in a schema's text. The record and the field are those of {@link ParsedSchema#declared()}.
 *
 * @param record null for the schema as a whole, which gets only notes
 * @param field null for the record as a whole
 * @param stated to be written in the language's own notation, beside what is there; each of its parts is one that
 *     {@link SchemaLanguage#states} took
 * @param notes to be stored, each in place of any note of the same key
 */
public record Amendment(
        @Nullable RecordType record, @Nullable Field field, Constraint stated, Map<String, String> notes) {}
