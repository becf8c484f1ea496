package io.wireshift.java.internal;

import static java.io.ObjectStreamConstants.SC_BLOCK_DATA;
import static java.io.ObjectStreamConstants.SC_EXTERNALIZABLE;
import static java.io.ObjectStreamConstants.SC_WRITE_METHOD;
import static java.io.ObjectStreamConstants.STREAM_MAGIC;
import static java.io.ObjectStreamConstants.STREAM_VERSION;
import static java.io.ObjectStreamConstants.TC_ARRAY;
import static java.io.ObjectStreamConstants.TC_BLOCKDATA;
import static java.io.ObjectStreamConstants.TC_BLOCKDATALONG;
import static java.io.ObjectStreamConstants.TC_CLASS;
import static java.io.ObjectStreamConstants.TC_CLASSDESC;
import static java.io.ObjectStreamConstants.TC_ENDBLOCKDATA;
import static java.io.ObjectStreamConstants.TC_ENUM;
import static java.io.ObjectStreamConstants.TC_EXCEPTION;
import static java.io.ObjectStreamConstants.TC_LONGSTRING;
import static java.io.ObjectStreamConstants.TC_NULL;
import static java.io.ObjectStreamConstants.TC_OBJECT;
import static java.io.ObjectStreamConstants.TC_PROXYCLASSDESC;
import static java.io.ObjectStreamConstants.TC_REFERENCE;
import static java.io.ObjectStreamConstants.TC_RESET;
import static java.io.ObjectStreamConstants.TC_STRING;
import static java.io.ObjectStreamConstants.baseWireHandle;

import io.wireshift.BadRecordException;
import io.wireshift.internal.items.BigEndian;
import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.JavaChars;
import io.wireshift.internal.items.Node;
import io.wireshift.internal.items.Nodes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses one record: a stream of one object, by the grammar of the Java Object Serialization Specification. */
final class StreamParser {
    private final Input in;
    private final Row row;
    private final Nodes nodes;
    private final Equivalents equivalents;

    /** The nodes and descriptors so far. One that is still being read is null. */
    private final List<@Nullable Object> handles = new ArrayList<>();

    StreamParser(Input in, Row row) {
        this.in = in;
        this.row = row;
        this.nodes = new Nodes(row);
        this.equivalents = new Equivalents(nodes, row);
    }

    Node record() {
        int start = in.position();
        if (in.remaining() < 4 || BigEndian.readInt(in) != (STREAM_MAGIC << 16 | STREAM_VERSION)) {
            throw in.malformedAt(start, "expected Java serialization, which starts with the bytes ac ed 00 05");
        }
        in.take(TC_RESET);
        return value();
    }

    private Node value() {
        int at = in.position();
        int code = in.readByte();
        return switch (code) {
            case TC_NULL -> nodes.scalar(Item.NULL, at, 0);
            case TC_REFERENCE -> {
                Object target = handle();
                yield target == null
                        ? nodes.cycle(at)
                        : target instanceof Node node ? node : ofClass(at, (Descriptor) target);
            }
            case TC_STRING, TC_LONGSTRING -> {
                Node text = nodes.text(at, code == TC_STRING ? text() : text(BigEndian.readLong(in)));
                handles.add(text);
                yield text;
            }
            case TC_OBJECT, TC_ARRAY, TC_ENUM, TC_CLASS -> instance(code, at);
            case TC_CLASSDESC, TC_PROXYCLASSDESC -> ofClass(at, newDescriptor(code));
            case TC_BLOCKDATA, TC_BLOCKDATALONG ->
                throw in.malformedAt(
                        at,
                        "expected an object but found bare primitives, which only the code that wrote them can read");
            case TC_EXCEPTION ->
                throw in.malformedAt(at, "the writer failed here, and wrote its exception in place of the rest");
            default ->
                throw in.malformedAt(at, String.format("expected a serialized object but found the byte 0x%02x", code));
        };
    }

    private Node ofClass(int at, Descriptor type) {
        return nodes.unreadable(at, "the class " + Faults.show(type.name()) + " itself");
    }

    private @Nullable Object handle() {
        long index = (long) BigEndian.readInt(in) - baseWireHandle;
        if (index < 0 || index >= handles.size()) {
            throw in.malformed("found a reference to the handle " + index + ", which this record has not defined");
        }
        return handles.get((int) index);
    }

    private int newHandle() {
        row.countObject();
        handles.add(null);
        return handles.size() - 1;
    }

    private Node instance(int code, int at) {
        row.enter(in);
        Descriptor type = descriptor();
        if (type == null) {
            throw in.malformedAt(at, "an object has no class");
        }
        int handle = newHandle();
        Node made = switch (code) {
            case TC_OBJECT -> equivalents.of(at, hierarchy(type));
            case TC_ARRAY -> array(at, type);
            case TC_ENUM -> value();
            default -> ofClass(at, type);
        };
        handles.set(handle, made);
        row.leave();
        return made;
    }

    private @Nullable Descriptor descriptor() {
        int at = in.position();
        int code = in.readByte();
        if (code == TC_NULL) {
            return null;
        } else if (code == TC_CLASSDESC || code == TC_PROXYCLASSDESC) {
            return newDescriptor(code);
        } else if (code == TC_REFERENCE && handle() instanceof Descriptor known) {
            return known;
        }
        throw in.malformedAt(at, "expected the description of a class");
    }

    private Descriptor newDescriptor(int code) {
        row.enter(in);
        int handle = newHandle();
        String name = Descriptor.PROXY;
        int flags = 0;
        List<Descriptor.Slot> fields = new ArrayList<>();
        if (code == TC_PROXYCLASSDESC) {
            for (long left = BigEndian.checkCount(in, BigEndian.readInt(in), 2); left > 0; left--) {
                text();
            }
        } else {
            name = text();
            in.skip(Long.BYTES);
            flags = in.readByte();
            for (int left = BigEndian.readUnsignedShort(in); left > 0; left--) {
                fields.add(slot());
            }
        }
        ownData(name, Map.of());
        Descriptor made = new Descriptor(name, flags, fields, descriptor());
        handles.set(handle, made);
        row.leave();
        return made;
    }

    private Descriptor.Slot slot() {
        row.countObject();
        Descriptor.Slot slot = new Descriptor.Slot((char) in.readByte(), text());
        if ((slot.type() == 'L' || slot.type() == '[') && value().item() != Item.STRING) {
            throw in.malformed("expected the type of the field " + Faults.quote(slot.name()));
        }
        return slot;
    }

    /** Reads an object's data, and returns it with the topmost class first. */
    private List<ClassData> hierarchy(Descriptor type) {
        if (type.has(SC_EXTERNALIZABLE)) {
            if (!type.has(SC_BLOCK_DATA)) {
                throw in.malformed(Faults.show(type.name())
                        + " is Externalizable in protocol 1, so only its own code can find its end");
            }
            return List.of(ownData(type.name(), Map.of()));
        }
        Deque<Descriptor> classes = new ArrayDeque<>();
        for (Descriptor each = type; each != null; each = each.parent()) {
            row.countValue();
            classes.push(each);
        }
        List<ClassData> data = new ArrayList<>();
        for (Descriptor each : classes) {
            Map<String, Node> fields = fields(each);
            data.add(
                    each.has(SC_WRITE_METHOD)
                            ? ownData(each.name(), fields)
                            : new ClassData(each.name(), fields, new byte[0], List.of()));
        }
        return data;
    }

    private Map<String, Node> fields(Descriptor type) {
        Map<String, Node> fields = new LinkedHashMap<>();
        for (Descriptor.Slot slot : type.fields()) {
            try {
                if (fields.put(slot.name(), typed(slot.type())) != null) {
                    throw in.malformed(Faults.show(type.name()) + " has two fields of this name");
                }
            } catch (BadRecordException e) {
                throw e.inField(Faults.show(slot.name()));
            }
        }
        return fields;
    }

    private ClassData ownData(String name, Map<String, Node> fields) {
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        List<Node> objects = new ArrayList<>();
        while (!in.take(TC_ENDBLOCKDATA)) {
            boolean brief = in.take(TC_BLOCKDATA);
            if (brief || in.take(TC_BLOCKDATALONG)) {
                int length = brief ? in.readByte() : BigEndian.readInt(in);
                block.write(in.array(), in.skip(length), length);
            } else {
                objects.add(value());
            }
        }
        return new ClassData(name, fields, block.toByteArray(), objects);
    }

    private Node array(int at, Descriptor type) {
        char element = type.name().length() > 1 && type.name().charAt(0) == '['
                ? type.name().charAt(1)
                : '?';
        long size = BigEndian.checkCount(in, BigEndian.readInt(in), 1);
        if (element == 'B') {
            return nodes.scalar(Item.BYTES, at, in.readSlice(size));
        } else if (element == 'C') {
            StringBuilder text = new StringBuilder();
            while (text.length() < size) {
                text.append((char) BigEndian.readUnsignedShort(in));
            }
            return nodes.text(at, text.toString());
        }
        List<Node> elements = new ArrayList<>();
        while (elements.size() < size) {
            elements.add(typed(element));
        }
        return nodes.list(at, elements);
    }

    private Node typed(char type) {
        int at = in.position();
        return switch (type) {
            case 'Z' -> nodes.scalar(Item.BOOLEAN, at, in.readByte() == 0 ? 0 : 1);
            case 'B' -> nodes.integer(at, (byte) in.readByte());
            case 'S' -> nodes.integer(at, (short) BigEndian.readUnsignedShort(in));
            case 'I' -> nodes.integer(at, BigEndian.readInt(in));
            case 'J' -> nodes.integer(at, BigEndian.readLong(in));
            case 'F' -> nodes.scalar(Item.FLOAT32, at, BigEndian.readInt(in));
            case 'D' -> nodes.scalar(Item.FLOAT64, at, BigEndian.readLong(in));
            case 'C' -> nodes.text(at, String.valueOf((char) BigEndian.readUnsignedShort(in)));
            case 'L', '[' -> value();
            default ->
                throw in.malformed("a class's description has the unknown type " + Faults.quote(String.valueOf(type)));
        };
    }

    private String text() {
        return text(BigEndian.readUnsignedShort(in));
    }

    private String text(long length) {
        int start = in.skip(length);
        int limit = in.limit();
        in.limit(in.position());
        in.position(start);
        StringBuilder text = new StringBuilder((int) length);
        while (in.remaining() > 0) {
            JavaChars.appendNext(in, text);
        }
        in.limit(limit);
        return text.toString();
    }
}
