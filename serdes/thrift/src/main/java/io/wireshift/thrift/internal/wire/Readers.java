package io.wireshift.thrift.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.Keys;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Builds the readers of a protocol. */
final class Readers {
    private final Protocol protocol;
    private final Steps steps;
    private final Map<RecordType, Reader.Forward> structs = new HashMap<>();

    Readers(Protocol protocol, Steps steps) {
        this.protocol = protocol;
        this.steps = steps;
    }

    Reader of(Type type) {
        return switch (Wire.of(type)) {
            case BOOL -> new Bool(protocol);
            case I8 -> (in, row) -> (byte) in.readByte();
            case I16 -> new I16(protocol);
            case I32 ->
                type instanceof EnumType symbols && !symbols.open()
                        ? new Symbol(protocol, NumberTable.of(symbols), symbols)
                        : new I32(protocol);
            case I64 -> new I64(protocol);
            case DOUBLE -> new Real(protocol);
            case STRING -> type.kind() == Type.Kind.STRING ? new Text(protocol) : new Binary(protocol);
            case UUID -> (in, row) -> row.pair(Long.reverseBytes(in.readLong()), Long.reverseBytes(in.readLong()));
            case LIST, SET ->
                new Elements(protocol, Wire.of(((ListType) type).element()), of(((ListType) type).element()));
            case MAP -> map((MapType) type);
            case STRUCT -> struct((RecordType) type);
        };
    }

    private Reader struct(RecordType type) {
        Reader.Forward forward = structs.get(type);
        if (forward != null) {
            return forward.shortest();
        }
        forward = new Reader.Forward();
        structs.put(type, forward);
        List<Member> members = Member.of(type);
        List<Reader> values =
                members.stream().map(member -> of(member.field().type())).toList();
        return forward.resolve(StructReader.of(protocol, type, members, values, steps));
    }

    private Reader map(MapType type) {
        Wire key = Wire.of(type.key());
        boolean compound = key.compareTo(Wire.STRING) > 0;
        Reader entries = new Entries(
                protocol,
                key,
                compound ? new WithBytes(of(type.key())) : of(type.key()),
                Wire.of(type.value()),
                of(type.value()));
        return compound
                ? new CompoundKeys(entries, Types.physical(type.key()))
                : new SimpleKeys(entries, key == Wire.STRING);
    }

    private record Bool(Protocol protocol) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return protocol.readBool(in);
        }
    }

    private record I16(Protocol protocol) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return protocol.readI16(in);
        }
    }

    private record I32(Protocol protocol) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return protocol.readI32(in);
        }
    }

    private record I64(Protocol protocol) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return protocol.readI64(in);
        }
    }

    private record Real(Protocol protocol) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return protocol.readDouble(in);
        }
    }

    private record Text(Protocol protocol) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readText(protocol.readLength(in));
        }
    }

    private record Binary(Protocol protocol) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return in.readSlice(protocol.readLength(in));
        }
    }

    private record Symbol(Protocol protocol, NumberTable numbers, EnumType type) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long number = protocol.readI32(in);
            if (numbers.find(number) < 0) {
                throw in.malformed("expected a value of " + type + " but found the number " + number);
            }
            return number;
        }
    }

    /** The type of no elements is not looked at, since some writers leave it zero. */
    private record Elements(Protocol protocol, Wire wire, Reader element) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long header = protocol.readList(in);
            int size = Headers.size(in, header);
            if (size > 0) {
                Headers.expect(in, protocol, (int) header & 0xff, wire, "elements");
            }
            long list = row.newList(size);
            int i = 0;
            try {
                for (; i < size; i++) {
                    row.setElement(list, i, element.read(in, row));
                }
            } catch (BadRecordException e) {
                throw e.inElement(i);
            }
            return list;
        }
    }

    private record Entries(Protocol protocol, Wire keyWire, Reader key, Wire valueWire, Reader value)
            implements Reader {
        @Override
        public long read(Input in, Row row) {
            long header = protocol.readMap(in);
            int size = Headers.size(in, header);
            if (size > 0) {
                Headers.expect(in, protocol, (int) (header >> 8) & 0xff, keyWire, "keys");
                Headers.expect(in, protocol, (int) header & 0xff, valueWire, "values");
            }
            long map = row.newList(2L * size);
            int i = 0;
            try {
                for (; i < size; i++) {
                    row.setElement(map, 2 * i, key.read(in, row));
                    row.setElement(map, 2 * i + 1, value.read(in, row));
                }
            } catch (BadRecordException e) {
                throw e.inElement(i);
            }
            return map;
        }
    }

    private record SimpleKeys(Reader entries, boolean slices) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return MapKeys.keepLast(row, entries.read(in, row), slices);
        }
    }

    /** Gives a value paired with its encoding. */
    private record WithBytes(Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long read = value.read(in, row);
            return row.pair(read, in.slice(start, in.position() - start));
        }
    }

    /**
     * Keys that have parts are told apart by their encodings, and then by their values, since one value has many encodings.
     * Values say nothing of unknown fields, so keys that may have some are left as they are.
     */
    private record CompoundKeys(Reader entries, Type keyType) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long all = entries.read(in, row);
            for (int i = 0; i < Row.size(all); i += 2) {
                long key = row.element(all, i);
                row.setElement(all, i, row.second(key));
                row.setElement(all, i + 1, row.pair(row.first(key), row.element(all, i + 1)));
            }
            long map = MapKeys.keepLast(row, all, true);
            for (int i = 0; i < Row.size(map); i += 2) {
                long entry = row.element(map, i + 1);
                row.setElement(map, i, row.first(entry));
                row.setElement(map, i + 1, row.second(entry));
            }
            return Row.size(map) <= 2 || keyType.kind() == Type.Kind.UUID || row.hasUnknown()
                    ? map
                    : Keys.keepLast(row, map, keyType);
        }
    }
}
