package io.wireshift.internal.items;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.Keys;
import io.wireshift.internal.members.Member;
import io.wireshift.internal.members.Members;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.Format;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds the reader of a type. An <i>exact</i> reader serves to try a union's branch: it refuses whatever it would not keep,
 * whether that loss is allowed or not.
 */
final class ItemReaders {
    private final ItemIn source;
    private final @Nullable ItemOut sink;
    private final Format.Context context;
    private final Map<Key, Reader.Forward> records = new HashMap<>();

    private record Key(RecordType record, Place place, boolean exact) {}

    /** {@code sink} spells the names of members as the source has them, if it can. */
    ItemReaders(ItemIn source, @Nullable ItemOut sink, Format.Context context) {
        this.source = source;
        this.sink = sink;
        this.context = context;
    }

    Reader reader(Type type, Place place, boolean exact) {
        Expected expected = new Expected(source, type, place);
        return switch (type.kind()) {
            case ANY -> {
                place.note(
                        "an untyped value may hold what JSON has no kind for, such as bytes, a time or a tag: plain JSON"
                                + " prints it as text or as an object, and a format with no untyped values may refuse it");
                yield new Untyped.ValueReader(source);
            }
            case RECORD -> record((RecordType) type, place.enter((RecordType) type), exact);
            case UNION ->
                UnionReaders.of(
                        expected, exact, part -> reader(part, place, exact), part -> reader(part, place.exact(), true));
            case NULLABLE -> new NullableReader(source, reader(((NullableType) type).inner(), place, exact));
            case LIST -> new ListReader(source, expected, reader(((ListType) type).element(), place.element(), exact));
            // Keys never lose anything, since two of them could then merge.
            case MAP ->
                new MapReader(
                        source,
                        expected,
                        ((MapType) type).key(),
                        reader(((MapType) type).key(), place.element().exact(), true),
                        reader(((MapType) type).value(), place.element(), exact));
            default -> ScalarReaders.of(source, type, place);
        };
    }

    private Reader record(RecordType record, Place place, boolean exact) {
        Reader.Forward forward = new Reader.Forward();
        Reader.Forward known = records.putIfAbsent(new Key(record, place, exact), forward);
        if (known != null) {
            return known.shortest();
        }
        List<Member> members = Member.all(
                context.schema(), record, place, (type, at) -> reader(type, at, exact), new TakeNull(source));
        Expected expected = new Expected(source, record, place);
        Item item = Wrappers.item(record);
        return forward.resolve(
                item == Item.MAP
                        ? RecordReader.of(expected, Members.of(record, members, 1), sink, context.steps(), exact)
                        : Wrappers.reader(record, expected, item == Item.TAG ? members.get(1) : null));
    }

    static BadRecordException keyTwice() {
        return Faults.malformed("the map has the same key twice");
    }

    private record TakeNull(ItemIn source) implements Predicate<Input> {
        @Override
        public boolean test(Input in) {
            return source.takeNull(in);
        }
    }

    private record NullableReader(ItemIn source, Reader inner) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return source.takeNull(in) ? 0 : row.box(inner.read(in, row));
        }
    }

    private record ListReader(ItemIn source, Expected expected, Reader element) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long count = source.tryList(in);
            if (count == ItemIn.NONE) {
                count = expected.open(Item.LIST, in, start, row);
            }
            long list = 0;
            try {
                while (source.more(in, count, Row.size(list))) {
                    list = row.append(list, element.read(in, row));
                }
            } catch (BadRecordException e) {
                throw e.inElement(Row.size(list));
            }
            return list;
        }
    }

    private record MapReader(ItemIn source, Expected expected, Type keyType, Reader key, Reader value)
            implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long count = source.tryMap(in);
            if (count == ItemIn.NONE) {
                count = expected.open(Item.MAP, in, start, row);
            }
            long map = 0;
            while (source.more(in, count, Row.size(map) / 2)) {
                long name = key.read(in, row);
                try {
                    map = row.append(row.append(map, name), value.read(in, row));
                } catch (BadRecordException e) {
                    throw e.inElement(Untyped.show(Values.read(row, keyType, name)));
                }
            }
            if (Row.size(map) > 2 && Keys.keepLast(row, map, keyType) != map) {
                throw in.locate(keyTwice());
            }
            return map;
        }
    }
}
