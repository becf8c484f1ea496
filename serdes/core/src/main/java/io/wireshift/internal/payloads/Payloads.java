package io.wireshift.internal.payloads;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.plan.Mapping;
import io.wireshift.internal.plan.Payload;
import io.wireshift.spi.Format;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Opens the payloads of a route's sides. An opened side is a format and a schema like any other, in which each payload is
 * a structure. So plans, constraints, limits and unknown fields need to know nothing of payloads.
 */
public final class Payloads {
    private final Mapping mapping;
    private final Checking checking;
    private final Map<Payload, Side> opened = new HashMap<>();
    private final Set<Payload> opening = new HashSet<>();

    /** Starts on one route. */
    public Payloads(Mapping mapping, Checking checking) {
        this.mapping = mapping;
        this.checking = checking;
    }

    /** Returns the side whose readers decode the payloads and whose writers encode them; with none, the same side. */
    public Side open(Side side) {
        Expansion expansion = new Expansion(mapping, side.rowType(), this::inner);
        return expansion.isEmpty()
                ? side
                : new Side(new PayloadFormat(side, expansion, checking), OpenedSchema.of(side.schema(), expansion));
    }

    /** Returns what a format's schema is to be derived from, so that it has the payloads as structures. */
    public Schema structure(Schema schema, Format format) {
        Expansion expansion = new Expansion(mapping, schema.type(), this::inner);
        if (expansion.isEmpty()) {
            return schema;
        }
        Schema structure = OpenedSchema.of(schema, expansion);
        // Such a format would take it as it is, but it has no text to store.
        return format.takesAnySchema() ? structure.derive(format.name()) : structure;
    }

    /** Refuses the rules that have opened nothing. */
    public void checkUsed() {
        List<String> problems = mapping.payloads().stream()
                .filter(payload -> !opened.containsKey(payload))
                .map(payload -> mapping.problem(
                        payload,
                        "names no field of bytes" + (payload.format().isText() ? " or text" : "")
                                + "; write it as Type.field"))
                .toList();
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
    }

    private Side inner(Payload payload) {
        Side side = opened.get(payload);
        if (side == null) {
            if (!opening.add(payload)) {
                throw new SchemaException(mapping.problem(
                        payload,
                        "is in its own payload, with no end; if those are two types, give the full name of one"));
            }
            // Fields that hold the same message share its types, so that a derived schema declares them once.
            side = opened.entrySet().stream()
                    .filter(other -> other.getKey().format().equals(payload.format())
                            && other.getKey().schema().equals(payload.schema()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(null);
            side = side != null ? side : open(Side.of(payload.format(), payload.schema()));
            opened.put(payload, side);
        }
        return side;
    }
}
