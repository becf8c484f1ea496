package io.wireshift.json.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.Member;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.Format;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the reader of a type. An <i>exact</i> reader serves to try a union's branch: it refuses whatever it would not
 * keep, whether that loss is allowed or not.
 */
final class JsonReaders {
    private final Format.Context context;
    private final Map<Key, Reader.Forward> records = new HashMap<>();

    private record Key(RecordType record, Place place, boolean exact) {}

    JsonReaders(Format.Context context) {
        this.context = context;
    }

    Reader reader(Type type, Place place, boolean exact) {
        return switch (type.kind()) {
            case RECORD -> record((RecordType) type, place.enter((RecordType) type), exact);
            case UNION -> union((UnionType) type, place, exact);
            case NULLABLE -> new NullableReader(reader(((NullableType) type).inner(), place, exact));
            case LIST -> new ListReader(reader(((ListType) type).element(), place.element(), exact));
            case MAP ->
                MapReaders.of(
                        (MapType) type,
                        place,
                        reader(((MapType) type).key(), place.element(), exact),
                        reader(((MapType) type).value(), place.element(), exact));
            // Many words pass for base64, so bytes claim only the texts that they would write.
            default -> ScalarReaders.of(type, place, exact && type.kind() == Type.Kind.BYTES);
        };
    }

    private Reader union(UnionType union, Place place, boolean exact) {
        return union.tagged()
                ? UnionReaders.tagged(union, type -> reader(type, place, exact))
                : UnionReaders.untagged(
                        union,
                        exact,
                        type -> reader(type, place, exact),
                        type -> type.kind().isScalar()
                                ? ScalarReaders.of(type, place.exact(), true)
                                : reader(type, place.exact(), true));
    }

    private Reader record(RecordType record, Place place, boolean exact) {
        Reader.Forward forward = new Reader.Forward();
        Reader.Forward known = records.putIfAbsent(new Key(record, place, exact), forward);
        if (known != null) {
            return known.shortest();
        }
        List<Member> members =
                Member.all(context.schema(), record, place, (type, at) -> reader(type, at, exact), JsonIn::takeNull);
        return forward.resolve(RecordReader.of(record, members, context.steps(), place, exact));
    }

    private record NullableReader(Reader inner) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return JsonIn.takeNull(in) ? 0 : row.box(inner.read(in, row));
        }
    }

    private record ListReader(Reader element) implements Reader {
        @Override
        public long read(Input in, Row row) {
            JsonIn.expect(in, '[', "an array");
            long list = 0;
            if (!JsonIn.take(in, ']')) {
                do {
                    try {
                        list = row.append(list, element.read(in, row));
                    } catch (BadRecordException e) {
                        throw e.inElement(Row.size(list));
                    }
                } while (JsonIn.more(in, ']'));
            }
            return list;
        }
    }
}
