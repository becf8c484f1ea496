package io.wireshift.thrift.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Builds the writers of a protocol. */
final class Writers {
    private final Protocol protocol;
    private final Steps steps;
    private final Map<RecordType, Writer.Forward> structs = new HashMap<>();

    Writers(Protocol protocol, Steps steps) {
        this.protocol = protocol;
        this.steps = steps;
    }

    Writer of(Type type) {
        return switch (Wire.of(type)) {
            case BOOL -> new Bool(protocol);
            case I8 -> (row, value, out) -> out.writeByte((int) value);
            case I16 -> new I16(protocol);
            case I32 -> new I32(protocol);
            case I64 -> new I64(protocol);
            case DOUBLE -> new Real(protocol);
            case STRING -> new Slice(protocol);
            case UUID ->
                (row, value, out) -> {
                    out.writeLong(Long.reverseBytes(row.first(value)));
                    out.writeLong(Long.reverseBytes(row.second(value)));
                };
            case LIST, SET ->
                new Elements(protocol, code(((ListType) type).element()), of(((ListType) type).element()));
            case MAP -> {
                MapType map = (MapType) type;
                yield new Entries(protocol, code(map.key()), of(map.key()), code(map.value()), of(map.value()));
            }
            case STRUCT -> struct((RecordType) type);
        };
    }

    private int code(Type type) {
        return protocol.code(Wire.of(type));
    }

    private Writer struct(RecordType type) {
        Writer.Forward forward = structs.get(type);
        if (forward != null) {
            return forward.shortest();
        }
        forward = new Writer.Forward();
        structs.put(type, forward);
        List<Writer.Step> line = new ArrayList<>();
        LastId last = new Fixed(0);
        for (Member member : Member.of(type)) {
            Field field = member.field();
            line.add(
                    member.wire() == Wire.BOOL
                            ? new BoolField(protocol, member.slot(), member.id(), last)
                            : new OtherField(
                                    protocol,
                                    member.slot(),
                                    member.id(),
                                    code(field.type()),
                                    last,
                                    of(field.type()),
                                    field.name()));
            last = field.mayBeEmpty() && protocol.needsLastId()
                    ? new IfSet(member.slot(), member.id(), last)
                    : new Fixed(member.id());
        }
        return forward.resolve(
                new Struct(protocol, steps.writes(line), last, Wire.isUnion(type) ? (line.size() + 63) / 64 : 0));
    }

    /** Gives the id of the last field that was written before a point. Steps keep no state, so the row must say. */
    private sealed interface LastId {
        int in(Row row, int record);
    }

    private record Fixed(int id) implements LastId {
        @Override
        public int in(Row row, int record) {
            return id;
        }
    }

    private record IfSet(int slot, int id, LastId otherwise) implements LastId {
        @Override
        public int in(Row row, int record) {
            return row.has(record, slot) ? id : earlier(row, record);
        }

        private int earlier(Row row, int record) {
            LastId last = otherwise;
            while (last instanceof IfSet field && !row.has(record, field.slot)) {
                last = field.otherwise;
            }
            return last instanceof IfSet field ? field.id : last.in(row, record);
        }
    }

    /** A union has {@code unionWords} words of presence bits; for a struct that is zero. */
    private record Struct(Protocol protocol, Writer.Step line, LastId last, int unionWords) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int record = (int) value;
            if (unionWords > 0) {
                StructReader.checkUnion(row, record, unionWords);
            }
            line.write(row, record, out);
            if (row.unknown(record) != 0) {
                writeUnknown(row, record, out);
            }
            out.writeByte(Protocol.STOP);
        }

        private void writeUnknown(Row row, int record, Output out) {
            long fields = row.unknown(record);
            int lastId = last.in(row, record);
            for (int i = 0; i < Row.size(fields); i += 2) {
                int id = (int) row.element(fields, i);
                protocol.writeUnknown(out, row, row.element(fields, i + 1), id, lastId);
                lastId = id;
            }
        }
    }

    private record OtherField(Protocol protocol, int slot, int id, int code, LastId last, Writer value, String name)
            implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (row.has(record, slot)) {
                try {
                    protocol.writeField(out, code, id, last.in(row, record));
                    value.write(row, row.get(record, slot), out);
                } catch (BadRecordException e) {
                    throw e.inField(name);
                }
            }
        }
    }

    private record BoolField(Protocol protocol, int slot, int id, LastId last) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (row.has(record, slot)) {
                protocol.writeBoolField(out, row.get(record, slot), id, last.in(row, record));
            }
        }
    }

    private record Bool(Protocol protocol) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            protocol.writeBool(out, value);
        }
    }

    private record I16(Protocol protocol) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            protocol.writeI16(out, value);
        }
    }

    private record I32(Protocol protocol) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            protocol.writeI32(out, value);
        }
    }

    private record I64(Protocol protocol) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            protocol.writeI64(out, value);
        }
    }

    private record Real(Protocol protocol) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            protocol.writeDouble(out, value);
        }
    }

    private record Slice(Protocol protocol) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            protocol.writeLength(out, Row.length(value));
            out.writeSlice(row, value);
        }
    }

    private record Elements(Protocol protocol, int code, Writer element) implements Writer {
        @Override
        public void write(Row row, long list, Output out) {
            protocol.writeList(out, code, Row.size(list));
            int i = 0;
            try {
                for (; i < Row.size(list); i++) {
                    element.write(row, row.element(list, i), out);
                }
            } catch (BadRecordException e) {
                throw e.inElement(i);
            }
        }
    }

    private record Entries(Protocol protocol, int keyCode, Writer key, int valueCode, Writer value) implements Writer {
        @Override
        public void write(Row row, long map, Output out) {
            protocol.writeMap(out, keyCode, valueCode, Row.size(map) / 2);
            int i = 0;
            try {
                for (; i < Row.size(map); i += 2) {
                    key.write(row, row.element(map, i), out);
                    value.write(row, row.element(map, i + 1), out);
                }
            } catch (BadRecordException e) {
                throw e.inElement(i / 2);
            }
        }
    }
}
