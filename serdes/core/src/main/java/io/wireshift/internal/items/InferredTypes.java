package io.wireshift.internal.items;

import static java.util.Objects.requireNonNull;

import io.wireshift.internal.members.ObjectShape;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns what inference has seen into types. A record is named after its class, or else after the field that holds it. */
final class InferredTypes {
    private final Map<String, ClassShape> classes;
    private final Map<String, RecordType> declared = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private int tags;

    InferredTypes(Map<String, ClassShape> classes) {
        this.classes = classes;
        taken.addAll(classes.keySet());
    }

    Type of(Shape shape, String name) {
        if (shape.untyped || (shape.kinds.isEmpty() && shape.classes.isEmpty())) {
            return SimpleType.ANY;
        }
        List<Type> branches = new ArrayList<>();
        shape.kinds.stream().filter(item -> item != Item.NULL).forEach(item -> branches.add(of(shape, item, name)));
        shape.classes.forEach(className -> branches.add(ofClass(className)));
        Type type =
                branches.isEmpty() ? SimpleType.NULL : branches.size() == 1 ? branches.get(0) : UnionType.of(branches);
        return shape.kinds.contains(Item.NULL) ? NullableType.of(type) : type;
    }

    private Type of(Shape shape, Item item, String name) {
        return switch (item) {
            case LIST -> new ListType(of(shape.part(item), name));
            case MAP ->
                shape.object().isMap()
                        ? new MapType(
                                of(shape.part(item), name + "Key"),
                                of(shape.object().allValues(), name))
                        : record(shape.object(), name);
            case TAG -> Wrappers.tag(++tags == 1 ? "Tag" : "Tag" + tags, of(shape.part(item), name));
            case EXTENSION, SIMPLE -> Wrappers.model(item);
            default -> shape.scalar(item);
        };
    }

    private Type record(ObjectShape<Shape> object, String wanted) {
        String name = wanted;
        for (int n = 2; !taken.add(name); n++) {
            name = wanted + n;
        }
        return declare(name)
                .define(object.namesInOrder().stream()
                        .map(member -> field(member, object.shapeOf(member), object.alwaysHas(member)))
                        .toList());
    }

    private Type ofClass(String name) {
        RecordType record = declared.get(name);
        if (record == null) {
            record = declare(name);
            declared.put(name, record);
            ClassShape object = requireNonNull(classes.get(name));
            record.define(object.fields.entrySet().stream()
                    .map(each -> field(
                            each.getKey(),
                            each.getValue(),
                            object.counts.getOrDefault(each.getKey(), 0L) == object.objects))
                    .toList());
        }
        return record;
    }

    private static RecordType declare(String name) {
        int dot = name.lastIndexOf('.');
        return new RecordType(
                new Declaration(name.substring(0, Math.max(0, dot)), name.substring(dot + 1)),
                RecordType.Identity.NAME);
    }

    private Field field(String name, Shape shape, boolean always) {
        String words = Pattern.compile("[A-Za-z][A-Za-z0-9]*")
                .matcher(name)
                .results()
                .map(word -> Character.toUpperCase(word.group().charAt(0))
                        + word.group().substring(1))
                .collect(Collectors.joining());
        return new Field(
                name,
                of(shape, words.isEmpty() ? "Member" : words),
                always ? Field.Presence.REQUIRED : Field.Presence.OPTIONAL);
    }
}
