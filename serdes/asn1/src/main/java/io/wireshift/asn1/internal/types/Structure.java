package io.wireshift.asn1.internal.types;

import io.wireshift.spi.model.RecordType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A SEQUENCE, SET or CHOICE. Each is a record of the model, with a field for each component, and may contain itself. */
public final class Structure implements Body {
    private final Form form;
    private final boolean extensible;
    private final RecordType record;
    private final Supplier<List<Component>> components;

    /** The three forms. */
    public enum Form {
        SEQUENCE,
        SET,
        CHOICE
    }

    /** Makes one whose components are worked out later, and always come out the same. */
    public Structure(Form form, boolean extensible, RecordType record, Supplier<List<Component>> components) {
        this.form = form;
        this.extensible = extensible;
        this.record = record;
        this.components = components;
    }

    public Form form() {
        return form;
    }

    /** Tells whether it has an extension marker, written or implied. */
    public boolean extensible() {
        return extensible;
    }

    public RecordType record() {
        return record;
    }

    /** Returns the components as written, which is the order of the record's fields. */
    public List<Component> components() {
        return components.get();
    }

    /** Finds a component by its name. */
    public @Nullable Component component(String name) {
        return components().stream()
                .filter(c -> c.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** Returns the root's components in the order of PER and OER: as written in a SEQUENCE, and otherwise by tag. */
    public List<Component> root() {
        Stream<Component> root = components().stream().filter(c -> !c.isAddition());
        return (form == Form.SEQUENCE
                        ? root
                        : root.sorted(Comparator.comparingInt(c -> c.type().leastTag())))
                .toList();
    }

    /** Returns the extension additions in order. Those of a SEQUENCE or SET in one pair of brackets are one addition. */
    public List<List<Component>> additions() {
        Map<Integer, List<Component>> additions = new LinkedHashMap<>();
        components().stream()
                .filter(Component::isAddition)
                .forEach(c -> additions
                        .computeIfAbsent(
                                c.group() > 0 && form != Form.CHOICE ? -c.group() : c.index(),
                                unused -> new ArrayList<>())
                        .add(c));
        return List.copyOf(additions.values());
    }

    @Override
    public String toString() {
        return record.declaration().name();
    }
}
