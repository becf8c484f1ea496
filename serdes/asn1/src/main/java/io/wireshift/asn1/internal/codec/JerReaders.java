package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Map;

/** Builds readers of JER (X.697). */
final class JerReaders {
    private static final Map<String, Double> SPECIALS = Map.of(
            "INF", Double.POSITIVE_INFINITY, "-INF", Double.NEGATIVE_INFINITY, "NaN", Double.NaN, "-0", -0.0, "0", 0.0);

    private final Memo memo = new Memo();

    Reader document(AsnType type) {
        Reader value = of(type);
        return (in, row) -> {
            long read = value.read(in, row);
            JsonIn.peek(in);
            return read;
        };
    }

    private Reader of(AsnType type) {
        Body body = type.body();
        if (body instanceof Structure structure) {
            return memo.reader(structure, () -> object(structure));
        } else if (body instanceof Body.Open open) {
            return memo.reader(
                    open.alternatives(),
                    () -> Records.openReader(
                            open, alternative -> step(open.alternatives(), alternative), (in, row, record) -> {
                                JsonIn.skipValue(in, row);
                                row.addUnknown(record, 0, 0);
                            }));
        } else if (body instanceof Body.ListOf list) {
            return array(of(list.element()));
        } else if (body instanceof Body.Containing containing) {
            return containing(of(containing.inner()));
        } else if (body instanceof Body.Whole) {
            IntegerForm form = IntegerForm.of(type);
            return (in, row) -> Named.integer(row, JsonIn.readNumber(in, row), form);
        } else if (body instanceof Body.Enumerated items) {
            Conversion byName = Items.byName(items);
            return (in, row) -> byName.apply(row, JsonIn.readString(in, row));
        } else if (body instanceof Body.BitString) {
            int size = type.size().fixed();
            return (in, row) -> size < 0 || JsonIn.peek(in) == '{' ? sizedBits(in, row) : bits(row, hex(in, row), size);
        }
        Conversion check = Contents.check(type);
        return switch (type.model().wire().kind()) {
            case BOOLEAN -> (in, row) -> JsonIn.readBoolean(in) ? 1 : 0;
            case NULL ->
                (in, row) -> {
                    if (!JsonIn.takeNull(in)) {
                        throw JsonIn.unexpected(in, "null");
                    }
                    return 0;
                };
            case BYTES -> JerReaders::hex;
            case STRING -> (in, row) -> check.apply(row, JsonIn.readString(in, row));
            default -> (in, row) -> real(in, row, body == Body.Plain.REAL32);
        };
    }

    private static long hex(Input in, Row row) {
        return Hex.read(row, JsonIn.readString(in, row));
    }

    private static long real(Input in, Row row, boolean single) {
        if (JsonIn.peek(in) != '"') {
            return Reals.ofNumber(row, JsonIn.readNumber(in, row), single);
        }
        Double special = SPECIALS.get(row.string(JsonIn.readString(in, row)));
        if (special == null) {
            throw in.malformed("expected a number, \"INF\", \"-INF\" or \"NaN\"");
        }
        return Reals.form(special, single);
    }

    private static long sizedBits(Input in, Row row) {
        JsonIn.expect(in, '{', "an object of \"value\" and \"length\"");
        long slice = 0;
        long length = 0;
        int seen = 0;
        do {
            String name = row.string(JsonIn.readName(in, row));
            if (name.equals("value") && (seen & 1) == 0) {
                slice = hex(in, row);
                seen |= 1;
            } else if (name.equals("length") && (seen & 2) == 0) {
                length = Named.integer(row, JsonIn.readNumber(in, row), IntegerForm.of(IntegerType.UINT32));
                seen |= 2;
            } else {
                seen = -1;
            }
        } while (seen > 0 && JsonIn.more(in, '}'));
        if (seen != 3) {
            throw in.malformed("a BIT STRING has the members \"value\" and \"length\", once each");
        }
        return bits(row, slice, length);
    }

    private static long bits(Row row, long slice, long length) {
        if ((length + 7) >> 3 != Row.length(slice)) {
            throw Faults.malformed("expected " + length + " bits but found " + Row.length(slice) + " octets");
        }
        return BitStrings.of(row, slice, (int) -length & 7, true);
    }

    private static Reader containing(Reader inner) {
        return (in, row) -> {
            String form = "{\"containing\": value}";
            JsonIn.expect(in, '{', form);
            if (!row.string(JsonIn.readName(in, row)).equals("containing")) {
                throw in.malformed("expected " + form);
            }
            long value = inner.read(in, row);
            JsonIn.expect(in, '}', "'}'");
            return value;
        };
    }

    private static Reader array(Reader element) {
        return (in, row) -> {
            JsonIn.expect(in, '[', "an array");
            long list = 0;
            for (boolean more = !JsonIn.take(in, ']'); more; more = JsonIn.more(in, ']')) {
                list = Lists.read(element, in, row, list, 1);
            }
            return list;
        };
    }

    private Reader.Step step(Structure owner, Component component) {
        return Slot.of(owner, component).reading(of(component.type()));
    }

    private Reader object(Structure structure) {
        Named named = Named.of(structure);
        List<Reader.Step> steps = structure.components().stream()
                .map(component -> step(structure, component))
                .toList();
        List<Slot> keyed = named.slots().stream().filter(Slot::keyed).toList();
        return Records.reader(structure, (in, row, record) -> {
            JsonIn.expect(in, '{', "an object");
            int count = 0;
            for (boolean more = !JsonIn.take(in, '}'); more; more = JsonIn.more(in, '}'), count++) {
                int index = named.find(in, row, record, JsonIn.readName(in, row));
                if (index >= 0 && !named.slots().get(index).keyed()) {
                    steps.get(index).read(in, row, record);
                    continue;
                } else if (index >= 0) {
                    // Members come in any order, so an open type waits for its key. Until then its slot says where it
                    // is.
                    row.put(record, index, ~in.position());
                }
                JsonIn.skipValue(in, row);
            }
            int end = in.position();
            long waiting = 0;
            for (Slot slot : keyed) {
                waiting = row.has(record, slot.index()) ? row.append(waiting, slot.index()) : waiting;
            }
            named.finish(in, row, record, count);
            for (int i = 0; i < Row.size(waiting); i++) {
                int index = (int) row.element(waiting, i);
                in.position(~(int) row.get(record, index));
                row.clear(record, index);
                steps.get(index).read(in, row, record);
            }
            in.position(end);
        });
    }
}
