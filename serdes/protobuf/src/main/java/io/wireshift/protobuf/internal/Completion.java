package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks required fields and drops repeated map keys. Both must wait for the end of the record, since any later byte may
 * add to a message. Only the messages that lead to such fields are visited.
 */
final class Completion {
    private final ProtoSchema schema;
    private final Steps steps;
    private final Set<Descriptor> visited;
    private final Map<Descriptor, Reader.Step> built = new HashMap<>();

    Completion(ProtoSchema schema, Descriptor root, Steps steps) {
        this.schema = schema;
        this.steps = steps;
        this.visited = worthVisiting(schema, root);
    }

    private static Set<Descriptor> worthVisiting(ProtoSchema schema, Descriptor root) {
        Map<Descriptor, List<Descriptor>> users = new HashMap<>(Map.of(root, new ArrayList<>()));
        Deque<Descriptor> found = new ArrayDeque<>();
        Deque<Descriptor> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            Descriptor message = waiting.remove();
            for (FieldDescriptor field : schema.fields(message)) {
                if (field.isRequired() || field.isMapField()) {
                    found.add(message);
                }
                Descriptor inner = Catalog.messageIn(field);
                if (inner != null) {
                    if (!users.containsKey(inner)) {
                        waiting.add(inner);
                    }
                    users.computeIfAbsent(inner, first -> new ArrayList<>()).add(message);
                }
            }
        }
        Set<Descriptor> worth = new HashSet<>();
        while (!found.isEmpty()) {
            Descriptor message = found.remove();
            if (worth.add(message)) {
                found.addAll(users.getOrDefault(message, List.of()));
            }
        }
        return worth;
    }

    /** Returns a reader that completes what another has read. */
    Reader after(Reader reader, Descriptor message) {
        return visited.contains(message) ? new Completed(reader, of(message)) : reader;
    }

    private Reader.Step of(Descriptor message) {
        Reader.Step step = built.get(message);
        if (step == null) {
            LateStep late = new LateStep();
            built.put(message, late);
            List<Reader.Step> parts = new ArrayList<>();
            Slot.byNumber(schema.fields(message)).forEach(slot -> add(slot, parts));
            step = late.resolve(steps.reads(parts));
            built.put(message, step);
        }
        return step;
    }

    private void add(Slot slot, List<Reader.Step> parts) {
        FieldDescriptor field = slot.field();
        if (field.isRequired()) {
            parts.add(new Required(slot.index(), slot.name()));
        } else if (field.isMapField()) {
            parts.add(new DistinctKeys(slot.index(), Catalog.keyOf(field).getType() == FieldDescriptor.Type.STRING));
        }
        Descriptor inner = Catalog.messageIn(field);
        if (inner == null || !visited.contains(inner)) {
            return;
        }
        if (field.isMapField()) {
            parts.add(new InValues(slot.index(), Catalog.keyOf(field).getType(), of(inner), slot.name()));
        } else if (field.isRepeated()) {
            parts.add(new InElements(slot.index(), of(inner), slot.name()));
        } else {
            parts.add(new InMessage(slot.index(), of(inner), slot.name()));
        }
    }

    private record Completed(Reader reader, Reader.Step completion) implements Reader {
        @Override
        public long read(Input in, Row row) {
            long record = reader.read(in, row);
            completion.read(in, row, (int) record);
            return record;
        }
    }

    private record Required(int slot, String name) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            if (!row.has(record, slot)) {
                throw Faults.malformed("this required field is missing").inField(name);
            }
        }
    }

    private record DistinctKeys(int slot, boolean strings) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            row.set(record, slot, MapKeys.keepLast(row, row.get(record, slot), strings));
        }
    }

    private record InMessage(int slot, Reader.Step inner, String name) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            try {
                if (row.has(record, slot)) {
                    inner.read(in, row, (int) row.get(record, slot));
                }
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    private record InElements(int slot, Reader.Step inner, String name) implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            long list = row.get(record, slot);
            for (int i = 0; i < Row.size(list); i++) {
                try {
                    inner.read(in, row, (int) row.element(list, i));
                } catch (BadRecordException e) {
                    throw e.inElement(i).inField(name);
                }
            }
        }
    }

    private record InValues(int slot, FieldDescriptor.Type keyType, Reader.Step inner, String name)
            implements Reader.Step {
        @Override
        public void read(Input in, Row row, int record) {
            long map = row.get(record, slot);
            for (int i = 0; i < Row.size(map); i += 2) {
                try {
                    inner.read(in, row, (int) row.element(map, i + 1));
                } catch (BadRecordException e) {
                    throw e.inElement(MapEntryReader.show(row, keyType, row.element(map, i)))
                            .inField(name);
                }
            }
        }
    }
}
