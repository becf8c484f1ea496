package io.wireshift.json.internal.objects;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.internal.objects.Binding;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.util.Arrays;

/**
 * Trees of one schema, which Jackson writes and reads with every digit kept.
 *
 * @param enveloped whether the record is the member {@code payload} of each tree
 */
record JsonNodeBinding(@Override Schema schema, boolean enveloped, ObjectMapper mapper) implements Binding.Encoded {
    static JsonNodeBinding of(Schema schema, boolean enveloped, Limits limits) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.depth())
                        .maxNumberLength(limits.numberDigits())
                        .maxStringLength(limits.recordBytes())
                        .maxNameLength(limits.recordBytes())
                        // A member is a name and a value, and a container has two ends.
                        .maxTokenCount(3L * limits.values())
                        .build())
                .streamWriteConstraints(StreamWriteConstraints.builder()
                        .maxNestingDepth(limits.depth())
                        .build())
                .build();
        ObjectMapper mapper = JsonMapper.builder(factory)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build();
        return new JsonNodeBinding(schema, enveloped, mapper);
    }

    @Override
    public String format() {
        return "json";
    }

    @Override
    public boolean sharesBytesWith(Schema other) {
        return schema.fingerprint().equals(other.fingerprint());
    }

    @Override
    public byte[] encode(Object object, byte[] prefix) {
        try {
            byte[] body = mapper.writeValueAsBytes(enveloped ? ((JsonNode) object).get("payload") : object);
            byte[] bytes = Arrays.copyOf(prefix, prefix.length + body.length);
            System.arraycopy(body, 0, bytes, prefix.length, body.length);
            return bytes;
        } catch (JsonProcessingException e) {
            throw fault(e);
        }
    }

    @Override
    public Object decode(byte[] bytes, int offset, int length) {
        try {
            JsonNode node = mapper.readTree(bytes, offset, length);
            if (node.isMissingNode()) {
                throw Faults.malformed("expected a JSON value but found none");
            }
            return node;
        } catch (JsonProcessingException e) {
            throw fault(e);
        } catch (IOException | NumberFormatException e) {
            throw Faults.malformed("the record is not JSON: " + Faults.show(String.valueOf(e.getMessage())));
        }
    }

    private static BadRecordException fault(JsonProcessingException e) {
        JsonLocation where = e.getLocation();
        return new BadRecordException(
                e instanceof StreamConstraintsException
                        ? BadRecordException.Kind.LIMIT
                        : BadRecordException.Kind.MALFORMED,
                e.getOriginalMessage().replaceAll("\\p{Cntrl}", "?"),
                where == null ? -1 : where.getByteOffset());
    }
}
