package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** Builds writers of JER (X.697). */
final class JerWriters {
    private final Steps steps;
    private final Memo memo = new Memo();

    JerWriters(Steps steps) {
        this.steps = steps;
    }

    Writer of(AsnType type) {
        Body body = type.body();
        if (body instanceof Structure structure) {
            return memo.writer(
                    structure,
                    () -> between(
                            '{',
                            type.isChoice()
                                    ? Records.choice(structure, c -> member(structure, c), null)
                                    : members(structure),
                            '}'));
        } else if (body instanceof Body.Open open) {
            return memo.writer(
                    open.alternatives(),
                    () -> Records.openWriter(open, alternative -> step(open.alternatives(), alternative), null));
        } else if (body instanceof Body.ListOf list) {
            Writer element = of(list.element());
            return between(
                    '[',
                    new Lists.Each((row, value, out) -> {
                        element.write(row, value, out);
                        out.writeByte(',');
                    }),
                    ']');
        } else if (body instanceof Body.Containing containing) {
            Writer inner = of(containing.inner());
            return (row, value, out) -> {
                out.writeText("{\"containing\":");
                inner.write(row, value, out);
                out.writeByte('}');
            };
        } else if (body instanceof Body.Enumerated items) {
            return Items.names(items, JsonOut::quoted);
        }
        Conversion check = Contents.check(type);
        return switch (type.model().wire().kind()) {
            case INTEGER -> Named.digits(IntegerForm.of(type));
            case BITS -> bits(type.size().fixed());
            case BOOLEAN -> (row, value, out) -> out.writeText(value == 0 ? "false" : "true");
            case NULL -> (row, value, out) -> out.writeText("null");
            case BYTES -> JerWriters::hex;
            case STRING -> (row, text, out) -> JsonOut.writeString(row, check.apply(row, text), out);
            default -> real(body == Body.Plain.REAL32);
        };
    }

    private static Writer real(boolean single) {
        Writer digits = Named.real(single, List.of("\"INF\"", "\"-INF\"", "\"NaN\""));
        long minusZero = Reals.form(-0.0, single);
        return (row, value, out) -> {
            if (value == minusZero) {
                out.writeText("\"-0\"");
            } else {
                digits.write(row, value, out);
            }
        };
    }

    private static void hex(Row row, long slice, Output out) {
        out.writeByte('"');
        Hex.write(row, slice, out);
        out.writeByte('"');
    }

    private static Writer bits(int fixed) {
        return (row, bits, out) -> {
            if (row.second(bits) == fixed) {
                hex(row, row.first(bits), out);
            } else {
                out.writeText("{\"value\":");
                hex(row, row.first(bits), out);
                out.writeText(",\"length\":" + row.second(bits) + "}");
            }
        };
    }

    /** Encloses parts that each end with a comma, the last of which goes. */
    private static Writer between(char open, Writer parts, char close) {
        return (row, value, out) -> {
            out.writeByte(open);
            int start = out.position();
            parts.write(row, value, out);
            out.position(Math.max(start, out.position() - 1));
            out.writeByte(close);
        };
    }

    private Writer.Step step(Structure owner, Component component) {
        return Slot.of(owner, component).writing(of(component.type()));
    }

    private Writer.Step member(Structure owner, Component component) {
        byte[] name = JsonOut.quoted(component.name());
        Writer.Step value = step(owner, component);
        int index = component.index();
        return (row, record, out) -> {
            if (row.has(record, index)) {
                out.writeBytes(name);
                out.writeByte(':');
                value.write(row, record, out);
                out.writeByte(',');
            }
        };
    }

    private Writer members(Structure structure) {
        return new Records.Write(steps.writes(structure.components().stream()
                .map(component -> member(structure, component))
                .toList()));
    }
}
