package io.wireshift.spi.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record, flat. Every value is one {@code long}: a number stands for itself, and anything larger points at slots or
 * bytes of the row. {@link Type.Kind} gives the form of each type. The {@code long} zero is the empty slice, list and map.
 *
 * <p>A row belongs to one thread and is reused. Its contents, slices of the input among them, expire at the next
 * {@link #reset}. New slots are not cleared: whoever makes a record or a list fills it.
 */
public final class Row {
    /** The number that {@link #addUnknown} takes for a field that is known by its name. */
    public static final int BY_NAME = Integer.MIN_VALUE;

    private static final byte[] NO_BYTES = {};
    private static final int FIRST_SLOTS = 1 << 10;
    private static final int KEPT_SLOTS = 1 << 18;
    private static final int LEAST_LIST = 16;

    /** A member of an untyped object takes about 200 bytes, so this leaves half of the heap to others. */
    private static final long MOST_OBJECTS = Runtime.getRuntime().maxMemory() / 400;

    /** An eighth of the heap. */
    private static final long MANY_SLOTS = Runtime.getRuntime().maxMemory() / 64;

    /** Only parts that take no bytes, or that are reached many times, give a record more parts for each byte than this. */
    private static final long MOST_PARTS_A_BYTE = 256;

    private final Output scratch = new Output();
    private final List<Object> objects = new ArrayList<>();
    private final List<Runnable> losses = new ArrayList<>();
    private long[] slots = new long[FIRST_SLOTS];
    private byte[] input = NO_BYTES;
    private Limits limits = Limits.DEFAULT;
    private int top = 1;
    private long values;
    private long objectCount;
    private long partsMade;
    private long scope;
    private int depthLeft = Limits.DEFAULT.depth();
    private boolean unknown;
    private @Nullable Object whole;

    /** Empties the row for a record whose slices point into {@code bytes}. */
    @SuppressWarnings("ReferenceEquality")
    public void reset(byte[] bytes, Limits recordLimits) {
        // Under G1, storing a reference into a long-lived object costs a memory fence.
        if (input != bytes) {
            input = bytes;
        }
        if (limits != recordLimits) {
            limits = recordLimits;
        }
        top = 1;
        values = 0;
        objectCount = 0;
        partsMade = 0;
        depthLeft = recordLimits.depth();
        unknown = false;
        scratch.reset(recordLimits);
        if (slots.length > KEPT_SLOTS) {
            slots = new long[FIRST_SLOTS];
        }
        if (!objects.isEmpty()) {
            objects.clear();
        }
        if (!losses.isEmpty()) {
            losses.clear();
        }
    }

    /** Makes slices point into other bytes, as while reading a nested payload, and returns those that they did. */
    public byte[] swapInput(byte[] bytes) {
        byte[] before = input;
        input = bytes;
        return before;
    }

    /** Lets the engine hand a user's object into or out of the row, and returns the one that was there. */
    public @Nullable Object swapWhole(@Nullable Object object) {
        Object before = whole;
        whole = object;
        return before;
    }

    /** Returns what a node has left for those below it, as when one field decides the type of a value in another. */
    public long scope() {
        return scope;
    }

    /** Leaves a value for the nodes below. Put the earlier one back afterwards. */
    public void scope(long value) {
        scope = value;
    }

    public Limits limits() {
        return limits;
    }

    // A record's fields lie upward from its place, and its unknown fields and presence words downward, so that no
    // offset depends on the count of fields.

    /** Makes a record and returns its place. */
    public int newRecord(Layout layout) {
        int fields = layout.fields();
        int header = fields <= 64 ? 2 : 2 + layout.further().length;
        values += fields + 1;
        int record = allocate(header + fields) + header;
        long[] s = slots;
        s[record - 1] = 0;
        s[record - 2] = layout.first();
        for (int word = 2; word < header; word++) {
            s[record - 1 - word] = layout.further()[word - 2];
        }
        return record;
    }

    /** Makes a record whose slots are all zero. */
    public int newZeroedRecord(Layout layout) {
        int record = newRecord(layout);
        Arrays.fill(slots, record, record + layout.fields(), 0);
        return record;
    }

    /** Tells whether a field's slot holds a value. This is true of every field that cannot be empty. */
    public boolean has(int record, int field) {
        return (slots[record - 2 - (field >> 6)] & (1L << field)) != 0;
    }

    /** Returns the bits that {@link #has} gives for the fields from {@code 64 * word} on. */
    public long presence(int record, int word) {
        return slots[record - 2 - word];
    }

    /** Returns a field's value. */
    public long get(int record, int field) {
        return slots[record + field];
    }

    /** Stores the value of a field that already counts as set. */
    public void set(int record, int field, long value) {
        slots[record + field] = value;
    }

    /** Stores a field's value and marks it as set. */
    public void put(int record, int field, long value) {
        long[] s = slots;
        s[record + field] = value;
        s[record - 2 - (field >> 6)] |= 1L << field;
    }

    /** Empties a field. */
    public void clear(int record, int field) {
        slots[record - 2 - (field >> 6)] &= ~(1L << field);
    }

    /**
     * Keeps a field that the schema does not declare. The plan passes it on, or treats it as a loss.
     *
     * @param number the field's number, or {@link #BY_NAME}
     * @param slice the whole field as encoded, tag included; with {@link #BY_NAME}, only its name
     */
    public void addUnknown(int record, long number, long slice) {
        setUnknown(record, append(append(unknown(record), number), slice));
        unknown = true;
    }

    /** Returns a record's unknown fields: a list of numbers and slices in turn. */
    public long unknown(int record) {
        return slots[record - 1];
    }

    /** Replaces a record's unknown fields. */
    public void setUnknown(int record, long list) {
        slots[record - 1] = list;
    }

    /** Tells whether any record in the row may have unknown fields. */
    public boolean hasUnknown() {
        return unknown;
    }

    /** Makes a list of {@code size} elements for the caller to fill. The size is checked against the limits first. */
    public long newList(long size) {
        if (size == 0) {
            return 0;
        }
        if (size > limits.values()) {
            throw tooManyValues();
        }
        values += size;
        return (long) allocate(room((int) size)) << 32 | size;
    }

    /** Adds an element, and returns the list that takes the old one's place. */
    public long append(long list, long element) {
        int size = size(list);
        long grown = size == 0
                ? (long) allocate(LEAST_LIST) << 32
                : size >= LEAST_LIST && (size & (size - 1)) == 0 ? move(list) : list;
        values++;
        slots[(int) (grown >>> 32) + size] = element;
        return grown + 1;
    }

    /** A list's room follows from its size, so that a list needs no header. */
    private static int room(int size) {
        return size <= LEAST_LIST ? LEAST_LIST : Integer.highestOneBit(size - 1) << 1;
    }

    private long move(long list) {
        int size = size(list);
        int start = (int) (list >>> 32);
        if (start + size == top) {
            allocate(size);
            return list;
        }
        int moved = allocate(size * 2);
        System.arraycopy(slots, start, slots, moved, size);
        return (long) moved << 32 | size;
    }

    /** Returns the count of elements in a list; for a map that is twice the count of entries. */
    public static int size(long list) {
        return (int) list;
    }

    /** Returns a list's first {@code size} elements, in place of the list. */
    public static long truncate(long list, int size) {
        return size == 0 ? 0 : (list & 0xffff_ffff_0000_0000L) | size;
    }

    public long element(long list, int index) {
        return slots[(int) (list >>> 32) + index];
    }

    public void setElement(long list, int index, long value) {
        slots[(int) (list >>> 32) + index] = value;
    }

    /** Makes a pair. */
    public long pair(long first, long second) {
        int at = allocate(2);
        slots[at] = first;
        slots[at + 1] = second;
        return at;
    }

    /** Makes the box of a nullable value. It is never zero, and {@link #first} opens it. */
    public long box(long value) {
        int at = allocate(1);
        slots[at] = value;
        return at;
    }

    public long first(long pair) {
        return slots[(int) pair];
    }

    public long second(long pair) {
        return slots[(int) pair + 1];
    }

    /** Keeps an object, and returns its index. */
    public long addObject(Object object) {
        objects.add(object);
        return objects.size() - 1L;
    }

    public Object object(long index) {
        return objects.get((int) index);
    }

    /** Returns a slice of the input. */
    public static long slice(int offset, int length) {
        return (long) offset << 32 | length;
    }

    /** Returns where to build bytes that are not in the input, such as an unescaped string. */
    public Output scratch() {
        return scratch;
    }

    /** Returns a slice of all that was written to {@link #scratch()} since it stood at {@code start}. */
    public long scratchSince(int start) {
        return Long.MIN_VALUE | slice(start, scratch.position() - start);
    }

    /** Copies bytes into the row, and returns their slice. */
    public long copy(byte[] bytes) {
        int start = scratch.position();
        scratch.writeBytes(bytes, 0, bytes.length);
        return scratchSince(start);
    }

    /** Returns the array that a slice lies in. Writing to {@link #scratch()} may replace it. */
    public byte[] array(long slice) {
        return slice < 0 ? scratch.array() : input;
    }

    public static int offset(long slice) {
        return (int) (slice >>> 32) & Integer.MAX_VALUE;
    }

    public static int length(long slice) {
        return (int) slice;
    }

    /** Returns a copy of a slice's bytes. */
    public byte[] bytes(long slice) {
        return Arrays.copyOfRange(array(slice), offset(slice), offset(slice) + length(slice));
    }

    /** Returns a slice as text. */
    public String string(long slice) {
        return new String(array(slice), offset(slice), length(slice), UTF_8);
    }

    /** Goes one level down. Readers call it for each record, and for each container of an untyped value. */
    public void enter(Input in) {
        if (--depthLeft < 0) {
            throw in.locate(tooDeep());
        }
    }

    /** Goes one level down, for a writer that decodes a record inside another. */
    public void enter() {
        if (--depthLeft < 0) {
            throw tooDeep();
        }
    }

    /** Comes back up. */
    public void leave() {
        depthLeft++;
    }

    /** Notes an allowed loss. {@code count} runs only if the whole record goes through. */
    public void lose(Runnable count) {
        losses.add(count);
    }

    /** Counts the losses of a record that has gone through. */
    public void countLosses() {
        for (int i = 0; i < losses.size(); i++) {
            losses.get(i).run();
        }
    }

    /** Returns a point that {@link #rollBack} can return to, for a reader that tries several branches. */
    public long mark() {
        return (long) depthLeft << 32 | losses.size();
    }

    /** Forgets the depth and the losses of a failed try. Its values still count, which bounds the trying. */
    public void rollBack(long mark) {
        depthLeft = (int) (mark >> 32);
        losses.subList((int) mark, losses.size()).clear();
    }

    /** Refuses a record of too many values. Growth checks this too, so memory stays bounded until then. */
    public void checkValues() {
        if (values > limits.values()) {
            throw tooManyValues();
        }
    }

    /** Returns the count of values so far. */
    public long values() {
        return values;
    }

    /** Counts a value that takes no slot. */
    public void countValue() {
        values++;
        checkValues();
    }

    /** Counts a part of an untyped value, which is objects on the heap. It refuses the record well before the heap is full. */
    public void countObject() {
        countValue();
        if (++objectCount > MOST_OBJECTS) {
            throw Faults.outOfHeap();
        }
    }

    /** Counts the parts of a {@code Value} that are about to be made from the row. */
    public void countParts(int count) {
        partsMade += count;
        refuseInflated(partsMade, MOST_OBJECTS);
    }

    /** A large record may use all of the heap, but a few bytes must not take it from the JVM's other threads. */
    private void refuseInflated(long parts, long many) {
        if (parts > many && input.length > 0 && parts > MOST_PARTS_A_BYTE * input.length) {
            throw new BadRecordException(
                    BadRecordException.Kind.LIMIT,
                    "the record's few bytes stand for too many values for this heap; if it is sound, give Java a larger one");
        }
    }

    private int allocate(int count) {
        int at = top;
        if (count > slots.length - at) {
            grow(count);
        }
        top = at + count;
        return at;
    }

    private void grow(int count) {
        checkValues();
        long needed = (long) top + count;
        refuseInflated(needed, MANY_SLOTS);
        try {
            slots = Arrays.copyOf(slots, (int) Math.min(Integer.MAX_VALUE, Math.max(needed, slots.length * 3L / 2)));
        } catch (OutOfMemoryError e) {
            throw Faults.outOfHeap();
        }
    }

    private BadRecordException tooManyValues() {
        return Faults.limit("the record has more than " + limits.values() + " values", "values");
    }

    private BadRecordException tooDeep() {
        return Faults.limit("the record is nested more than " + limits.depth() + " deep", "depth");
    }
}
