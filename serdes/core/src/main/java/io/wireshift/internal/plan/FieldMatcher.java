package io.wireshift.internal.plan;

import io.wireshift.Value;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs the fields of two records: by the mapping file, then name, alias, loose name, and at last number. */
public final class FieldMatcher {
    private final List<Field> from;
    private final List<Field> to;
    private final int[] sources;
    private final boolean[] settled;

    private FieldMatcher(RecordType from, RecordType to) {
        this.from = from.fields();
        this.to = to.fields();
        this.sources = new int[this.to.size()];
        this.settled = new boolean[this.from.size()];
        Arrays.fill(sources, -1);
    }

    /** Returns, for each target field, the index of its source field or -1. */
    static int[] sources(RecordType from, RecordType to, Mapping mapping, Site site) {
        FieldMatcher matcher = new FieldMatcher(from, to);
        matcher.applyMapping(from, to, mapping, site);
        Function<Field, Stream<?>> name = field -> Stream.of(field.isRest() ? true : field.name());
        Function<Field, Stream<?>> aliases = field -> Stream.concat(Stream.of(field.name()), field.aliases().stream());
        matcher.match(name);
        matcher.match(aliases);
        matcher.match(field -> Stream.of(loose(field.name())));
        if (from.identity() == RecordType.Identity.NUMBER
                && to.identity() == RecordType.Identity.NUMBER
                && from.declaration().fullName().equals(to.declaration().fullName())) {
            matcher.match(field -> Stream.ofNullable(field.number()));
        }
        return matcher.sources;
    }

    /** Returns a name without its case, {@code _} and {@code -}. */
    public static String loose(String name) {
        return name.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    private void applyMapping(RecordType source, RecordType target, Mapping mapping, Site site) {
        for (int i = 0; i < from.size(); i++) {
            Value rule = mapping.field(source, from.get(i).name());
            settled[i] = rule != null;
            if (rule != null && rule.kind() == Value.Kind.STRING) {
                int j = to.stream().map(Field::name).toList().indexOf(rule.as(String.class));
                if (j < 0 || sources[j] >= 0) {
                    site.field(from.get(i).name())
                            .block("the mapping sends it to " + rule + ", which "
                                    + (j < 0 ? "the target's " + target + " lacks" : "already has a source"));
                } else {
                    sources[j] = i;
                }
            }
        }
    }

    /** Pairs the fields that are left, where a key belongs to exactly one on each side. */
    private void match(Function<Field, Stream<?>> keys) {
        Map<Object, Integer> left = index(from, i -> !settled[i], keys);
        index(to, j -> sources[j] < 0, keys).forEach((key, j) -> {
            int i = left.getOrDefault(key, -1);
            if (i >= 0 && j >= 0 && !settled[i] && sources[j] < 0) {
                settled[i] = true;
                sources[j] = i;
            }
        });
    }

    private static Map<Object, Integer> index(List<Field> fields, IntPredicate open, Function<Field, Stream<?>> keys) {
        Map<Object, Integer> index = new LinkedHashMap<>();
        IntStream.range(0, fields.size())
                .filter(open)
                .forEach(i -> keys.apply(fields.get(i)).distinct().forEach(key -> index.merge(key, i, (a, b) -> -1)));
        return index;
    }
}
