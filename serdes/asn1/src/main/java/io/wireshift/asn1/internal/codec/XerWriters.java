package io.wireshift.asn1.internal.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds writers of basic XER (X.693), on one line. */
final class XerWriters {
    private final Steps steps;
    private final Memo memo = new Memo();

    XerWriters(Steps steps) {
        this.steps = steps;
    }

    /** Returns the name around each element of a list, or null where a value is an element by itself. */
    static @Nullable String elementName(Body.ListOf list) {
        AsnType element = list.element();
        boolean bare = element.isChoice()
                || element.body() == Body.Plain.BOOLEAN
                || element.body() instanceof Body.Enumerated
                || element.body() instanceof Body.Open;
        return list.elementName() != null || bare ? list.elementName() : element.label();
    }

    Writer element(String name, AsnType type) {
        byte[] open = ("<" + name + ">").getBytes(UTF_8);
        byte[] close = ("</" + name + ">").getBytes(UTF_8);
        Writer contents = of(type);
        return (row, value, out) -> {
            out.writeBytes(open);
            int start = out.position();
            contents.write(row, value, out);
            if (out.position() > start) {
                out.writeBytes(close);
            } else {
                out.position(start - 1);
                out.writeText("/>");
            }
        };
    }

    private Writer of(AsnType type) {
        Body body = type.body();
        if (body instanceof Structure structure) {
            Function<Component, Writer.Step> step = c -> Slot.of(structure, c).writing(element(c.name(), c.type()));
            return memo.writer(
                    structure,
                    () -> type.isChoice()
                            ? Records.choice(structure, step, null)
                            : new Records.Write(steps.writes(structure.components().stream()
                                    .map(c -> Slot.of(structure, c).ifWritten(step.apply(c)))
                                    .toList())));
        } else if (body instanceof Body.Open open) {
            return memo.writer(
                    open.alternatives(),
                    () -> Records.openWriter(
                            open,
                            c -> Slot.of(open.alternatives(), c)
                                    .writing(element(c.type().label(), c.type())),
                            null));
        } else if (body instanceof Body.ListOf list) {
            String name = elementName(list);
            return new Lists.Each(name == null ? of(list.element()) : element(name, list.element()));
        } else if (body instanceof Body.Containing containing) {
            return element(containing.inner().label(), containing.inner());
        } else if (body instanceof Body.Enumerated items) {
            return Items.names(items, name -> ("<" + name + "/>").getBytes(UTF_8));
        }
        Conversion check = Contents.check(type);
        return switch (type.model().wire().kind()) {
            case INTEGER -> Named.digits(IntegerForm.of(type));
            case BITS -> (row, bits, out) -> out.writeText(ScalarText.print(row, Type.Kind.BITS, bits));
            case BOOLEAN -> (row, value, out) -> out.writeText(value == 0 ? "<false/>" : "<true/>");
            case NULL -> (row, value, out) -> {};
            case BYTES ->
                body instanceof Repertoire
                        ? (row, slice, out) ->
                                Xml.escape(row, row.copy(new String(row.bytes(slice), ISO_8859_1).getBytes(UTF_8)), out)
                        : Hex::write;
            case STRING -> (row, text, out) -> Xml.escape(row, check.apply(row, text), out);
            default ->
                Named.real(
                        body == Body.Plain.REAL32, List.of("<PLUS-INFINITY/>", "<MINUS-INFINITY/>", "<NOT-A-NUMBER/>"));
        };
    }
}
