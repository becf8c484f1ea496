package io.wireshift.asn1.internal.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Builds readers of basic XER (X.693). Each reads what stands between the tags of its element. */
final class XerReaders {
    private static final Map<String, Double> SPECIALS = Map.of(
            "PLUS-INFINITY",
            Double.POSITIVE_INFINITY,
            "MINUS-INFINITY",
            Double.NEGATIVE_INFINITY,
            "NOT-A-NUMBER",
            Double.NaN);

    private final Memo memo = new Memo();

    Reader document(AsnType type) {
        Reader root = element(type.label(), type);
        return (in, row) -> {
            long value = root.read(in, row);
            Xml.atElement(in);
            return value;
        };
    }

    private Reader element(String wanted, AsnType type) {
        NameTable names = Items.table(List.of(wanted));
        Reader contents = of(type);
        return (in, row) -> {
            long name = Xml.name(in);
            if (names.find(row, name) < 0) {
                throw in.malformed("expected <" + wanted + "> but found <" + Faults.show(row.string(name)) + ">");
            }
            int outer = Xml.enter(in);
            long value = contents.read(in, row);
            Xml.leave(in, row, name, outer);
            return value;
        };
    }

    private Reader of(AsnType type) {
        Body body = type.body();
        if (body instanceof Structure structure) {
            return memo.reader(structure, () -> components(structure));
        } else if (body instanceof Body.Open open) {
            return memo.reader(
                    open.alternatives(),
                    () -> Records.openReader(
                            open,
                            alternative -> Slot.of(open.alternatives(), alternative)
                                    .reading(element(alternative.type().label(), alternative.type())),
                            (in, row, record) -> {
                                Xml.skipContents(in, row);
                                row.addUnknown(record, 0, 0);
                            }));
        } else if (body instanceof Body.ListOf list) {
            String name = XerWriters.elementName(list);
            Reader element = name == null ? of(list.element()) : element(name, list.element());
            return (in, row) -> {
                long elements = 0;
                while (Xml.atElement(in)) {
                    elements = Lists.read(element, in, row, elements, 1);
                }
                return elements;
            };
        } else if (body instanceof Body.Containing containing) {
            return element(containing.inner().label(), containing.inner());
        } else if (body instanceof Body.Whole whole) {
            IntegerForm form = IntegerForm.of(type);
            return (in, row) -> Xml.atElement(in)
                    ? form.of(row, named(in, row, whole.names()))
                    : Named.integer(row, JsonIn.readNumber(in, row), form);
        } else if (body instanceof Body.Enumerated items) {
            Conversion byName = Items.byName(items);
            return (in, row) -> byName.apply(row, Xml.word(in, row));
        } else if (body instanceof Body.BitString bits) {
            int least = bits.names().isEmpty() ? 0 : type.size().least();
            return (in, row) -> BitStrings.padded(row, bits(in, row, bits), least);
        }
        Conversion check = Contents.check(type);
        boolean single = body == Body.Plain.REAL32;
        return switch (type.model().wire().kind()) {
            case BOOLEAN -> (in, row) -> named(in, row, Map.of("true", 1, "false", 0));
            case NULL -> (in, row) -> 0;
            case BYTES ->
                body instanceof Repertoire ? XerReaders::latin1 : (in, row) -> Hex.read(row, Xml.text(in, row));
            case STRING ->
                body instanceof Repertoire
                        ? (in, row) -> check.apply(row, Xml.text(in, row))
                        : (in, row) -> check.apply(
                                row,
                                row.copy(row.string(Xml.text(in, row)).strip().getBytes(UTF_8)));
            default ->
                (in, row) -> Xml.atElement(in)
                        ? Reals.form(named(in, row, SPECIALS), single)
                        : Reals.ofNumber(row, JsonIn.readNumber(in, row), single);
        };
    }

    private static <T> T named(Input in, Row row, Map<String, T> values) {
        String name = row.string(Xml.word(in, row));
        T value = values.get(name);
        if (value == null) {
            throw in.malformed(
                    "expected one of " + new TreeSet<>(values.keySet()) + " but found " + Faults.quote(name));
        }
        return value;
    }

    private static long latin1(Input in, Row row) {
        String text = row.string(Xml.text(in, row));
        if (text.chars().anyMatch(c -> c > 0xff)) {
            throw in.malformed("a string of this type can hold only the characters of Latin-1");
        }
        return row.copy(text.getBytes(ISO_8859_1));
    }

    private static long bits(Input in, Row row, Body.BitString type) {
        StringBuilder digits = new StringBuilder(row.string(Xml.text(in, row)).replaceAll("\\s", ""));
        for (boolean byName = digits.isEmpty(); byName && Xml.atElement(in); ) {
            int bit = named(in, row, type.names()).intValue();
            digits.append("0".repeat(Math.max(0, bit + 1 - digits.length()))).setCharAt(bit, '1');
        }
        return ScalarText.parse(row, Type.Kind.BITS, digits.toString());
    }

    private Reader components(Structure structure) {
        Named named = Named.of(structure);
        List<Reader.Step> steps = structure.components().stream()
                .map(c -> Slot.of(structure, c).reading(of(c.type())))
                .toList();
        int most = structure.form() == Structure.Form.CHOICE ? 1 : Integer.MAX_VALUE;
        return Records.reader(structure, (in, row, record) -> {
            int count = 0;
            for (; count < most && Xml.atElement(in); count++) {
                long name = Xml.name(in);
                int index = named.find(in, row, record, name);
                int outer = Xml.enter(in);
                if (index < 0) {
                    Xml.skipContents(in, row);
                } else {
                    steps.get(index).read(in, row, record);
                }
                Xml.leave(in, row, name, outer);
            }
            named.finish(in, row, record, count);
        });
    }
}
