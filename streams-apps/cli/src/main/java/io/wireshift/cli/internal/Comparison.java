package io.wireshift.cli.internal;

import io.wireshift.Limits;
import io.wireshift.Value;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares returned records with a file's, in order, as JSON values. No schema takes part, so none can hide a change. */
final class Comparison {
    private static final int MOST_EXAMPLES = 5;

    private final RecordInput.Cursor originals;
    private final Limits limits;
    private final Input in = new Input();
    private final Row row = new Row();
    private final List<String> examples = new ArrayList<>();
    private long records;
    private long differing;

    Comparison(RecordInput.Cursor originals, Limits limits) {
        this.originals = originals;
        this.limits = limits;
    }

    /** Takes the next record that came back. */
    void add(byte[] returned) {
        records++;
        if (!originals.next()) {
            differs(() -> "record " + records + " came back but was never sent");
            return;
        }
        Value before = parse(originals.record().copy());
        Value after = parse(returned);
        if (!before.equals(after)) {
            differs(() -> originals.position(-1) + ": " + firstDifference("$", before, after));
        }
    }

    /** Counts the originals that did not come back. */
    void finish() {
        while (originals.next()) {
            records++;
            differs(() -> originals.position(-1) + ": did not come back");
        }
    }

    long records() {
        return records;
    }

    long differing() {
        return differing;
    }

    /** Returns the first few differences. */
    List<String> examples() {
        return examples;
    }

    private Value parse(byte[] json) {
        row.reset(json, limits);
        return ValueJson.readWhole(in.reset(json, 0, json.length), row);
    }

    private void differs(Supplier<String> how) {
        if (++differing <= MOST_EXAMPLES) {
            examples.add(how.get());
        }
    }

    private static String firstDifference(String path, @Nullable Value before, @Nullable Value after) {
        if (before != null && after != null && before.kind() == after.kind()) {
            Map<String, Value> was = parts(before);
            Map<String, Value> is = parts(after);
            for (String step :
                    Stream.concat(was.keySet().stream(), is.keySet().stream()).toList()) {
                if (!Objects.equals(was.get(step), is.get(step))) {
                    return firstDifference(path + step, was.get(step), is.get(step));
                }
            }
        }
        return path + " was " + show(before) + " but came back " + show(after);
    }

    /** Returns a value's members or elements, by their steps in a path. */
    private static Map<String, Value> parts(Value value) {
        Map<String, Value> parts = new LinkedHashMap<>();
        if (value.kind() == Value.Kind.MAP) {
            value.entries().forEach((name, member) -> parts.put("." + name.as(String.class), member));
        } else if (value.kind() == Value.Kind.LIST) {
            value.elements().forEach(element -> parts.put("[" + parts.size() + "]", element));
        }
        return parts;
    }

    private static String show(@Nullable Value value) {
        return value == null ? "absent" : Faults.show(value.toString());
    }
}
