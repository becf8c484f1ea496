package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the readers of the binary encoding. */
public final class ProtobufReaders {
    private final ProtoSchema schema;
    private final Steps steps;
    private final Map<Descriptor, MessageReader> messages = new HashMap<>();
    private final Map<OneofDescriptor, List<Integer>> oneofs = new HashMap<>();

    private ProtobufReaders(ProtoSchema schema, Steps steps) {
        this.schema = schema;
        this.steps = steps;
    }

    /** Returns a reader of a message that runs to the input's limit. It gives a {@link ProtoSchema#record}. */
    public static Reader of(ProtoSchema schema, Descriptor message, Steps steps) {
        Reader bare = new Bare(new ProtobufReaders(schema, steps).message(message));
        return new Completion(schema, message, steps).after(bare, message);
    }

    private MessageReader message(Descriptor message) {
        MessageReader known = messages.get(message);
        if (known != null) {
            return known;
        }
        List<FieldDescriptor> fields = schema.fields(message);
        // A required field starts out empty too, so that its absence shows.
        Layout layout = Layout.of(fields.size(), i -> !fields.get(i).hasPresence());
        MessageTable table = new MessageTable();
        LateStep late = new LateStep();
        messages.put(message, new MessageReader(layout, late, table, MessageTable.NO_END_TAG));

        List<Reader.Step> line = new ArrayList<>();
        List<MessageTable.Entry> entries = new ArrayList<>();
        Map<Long, MessageTable.Entry> items = new HashMap<>();
        for (Slot slot : Slot.byNumber(fields)) {
            FieldDescriptor field = slot.field();
            Reader.Step step = afterTag(slot);
            MessageTable.Entry entry = new MessageTable.Entry(Tag.of(field), slot.name(), step);
            if (Tag.isItem(field)) {
                items.put((long) field.getNumber(), entry);
            }
            // The numbers of a message set's items go beyond those that a tag can hold.
            if (field.getNumber() <= Tag.LAST_NUMBER) {
                line.add(inOrder(slot, step));
                entries.add(entry);
            }
            if (field.isPackable()) {
                entries.add(new MessageTable.Entry(Tag.packed(field), slot.name(), new AfterTag.Packed(step)));
            }
        }
        if (message.toProto().getOptions().getMessageSetWireFormat()) {
            entries.add(new MessageTable.Entry(Tag.ITEM_START, "", new AfterTag.Item(items)));
        }
        table.define(entries);
        MessageReader reader =
                new MessageReader(layout, late.resolve(steps.reads(line)), table, MessageTable.NO_END_TAG);
        messages.put(message, reader);
        return reader;
    }

    private Reader.Step inOrder(Slot slot, Reader.Step afterTag) {
        FieldDescriptor field = slot.field();
        Tag tag = Tag.of(field);
        if (field.isPacked()) {
            return new InOrder.Other(Tag.packed(field), slot.index(), true, new AfterTag.Packed(afterTag), slot.name());
        } else if (field.isMapField() || field.getRealContainingOneof() != null || closedSymbols(field) != null) {
            return new InOrder.Other(tag, slot.index(), !field.hasPresence(), afterTag, slot.name());
        } else if (field.isRepeated()) {
            return new InOrder.Run(tag, slot.index(), value(field), slot.name());
        }
        return field.hasPresence()
                ? new InOrder.Explicit(tag, slot.index(), value(field), slot.name())
                : new InOrder.Implicit(tag, slot.index(), value(field), slot.name());
    }

    private Reader.Step afterTag(Slot slot) {
        FieldDescriptor field = slot.field();
        if (field.isMapField()) {
            FieldDescriptor key = Catalog.keyOf(field);
            FieldDescriptor value = Catalog.valueOf(field);
            return new MapEntryReader(
                    Tag.of(field),
                    slot.index(),
                    key.getType(),
                    Tag.of(key),
                    value(key),
                    Tag.of(value),
                    value(value),
                    closedSymbols(value));
        }
        Reader value = value(field);
        Reader.Step step = field.isRepeated()
                ? new AfterTag.Append(slot.index(), value)
                : value instanceof MessageReader message
                        ? new AfterTag.Merge(slot.index(), message)
                        : new AfterTag.Replace(slot.index(), value);
        OneofDescriptor oneof = field.getRealContainingOneof();
        if (oneof != null) {
            step = AfterTag.Member.of(slot.index(), oneofs.computeIfAbsent(oneof, ProtobufReaders::slots), step);
        }
        NumberTable symbols = closedSymbols(field);
        return symbols == null ? step : new AfterTag.Closed(Tag.of(field), symbols, step);
    }

    private static List<Integer> slots(OneofDescriptor oneof) {
        return oneof.getFields().stream().map(FieldDescriptor::getIndex).toList();
    }

    private Reader value(FieldDescriptor field) {
        return switch (field.getType()) {
            case MESSAGE -> message(field.getMessageType());
            case GROUP ->
                message(field.getMessageType())
                        .endingAt(Tag.endOf(field.getNumber()).value());
            default -> Scalar.of(field).reader();
        };
    }

    private static @Nullable NumberTable closedSymbols(FieldDescriptor field) {
        return field.getType() == FieldDescriptor.Type.ENUM
                        && field.getEnumType().isClosed()
                ? NumberTable.of(field.getEnumType().getValues().stream()
                        .mapToInt(EnumValueDescriptor::getNumber)
                        .distinct()
                        .toArray())
                : null;
    }

    private record Bare(MessageReader message) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return message.readBare(in, row);
        }
    }
}
