package io.wireshift.internal.safety;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds where what a reader saw does not mean what the writer wrote. To pass over a field that one lacks is no harm. */
final class Comparison {
    private static final Pattern SAYS_UNKNOWN =
            Pattern.compile("(?i)(.*_)?(unknown|unspecified|unrecogni[sz]ed|undefined|unsupported|other)(_.*)?");
    private static final int LONGEST_SHOWN = 120;

    private final Pairing pairing;
    private final List<Harm> harms = new ArrayList<>();

    Comparison(Pairing pairing) {
        this.pairing = pairing;
    }

    List<Harm> of(Value meant, Value seen) {
        compare(pairing.writer.schema().type(), meant, pairing.reader.schema().type(), seen, "");
        return harms;
    }

    private void compare(Type written, Value meant, Type read, Value seen, String path) {
        Type from = branchOf(written, meant);
        Type to = branchOf(read, seen);
        if (meant.kind() == Value.Kind.MAP && seen.kind() == Value.Kind.MAP) {
            if (from.logical() instanceof RecordType a && to.logical() instanceof RecordType b) {
                if (pairing.resolvesByName()
                        && Constraints.core(written) instanceof UnionType
                        && !TypeRules.isNamesake(a.declaration(), b.declaration())) {
                    harms.add(new Harm(Harm.Kind.MISREAD, path, "reads a " + a + " as a " + b));
                } else {
                    records(a, meant, b, seen, path);
                }
            } else {
                entries(from.logical(), meant, to.logical(), seen, path);
            }
        } else if (meant.kind() == Value.Kind.LIST || seen.kind() == Value.Kind.LIST) {
            lists(from.logical(), meant, to.logical(), seen, path);
        } else if (!isSame(from, meant, to, seen)) {
            misread(path, meant, seen);
        }
    }

    /** Returns the type, null aside, or that branch of an untagged union which a value is of. */
    private static Type branchOf(Type type, Value value) {
        if (type.logical() instanceof NullableType nullable) {
            return branchOf(nullable.inner(), value);
        } else if (type.logical() instanceof UnionType union && !union.tagged() && value.kind() != Value.Kind.NULL) {
            Row row = new Row();
            try {
                return branchOf(
                        union.branches()
                                .get((int) row.first(Values.write(row, union, value)))
                                .type(),
                        value);
            } catch (BadRecordException ofNoBranch) {
                return SimpleType.ANY;
            }
        }
        return type;
    }

    private void records(RecordType from, Value meant, RecordType to, Value seen, String path) {
        Map<Field, Field> pairs = pairing.fields(from, to);
        for (Field field : Pairing.declared(from)) {
            Field other = pairs.get(field);
            Value value = meant.get(field.name());
            String at = path + "." + field.name();
            if (other != null) {
                field(field, value, other, seen.get(other.name()), at);
            } else if (value != null && pairing.isLostAlternative(from, field, to)) {
                harms.add(new Harm(Harm.Kind.MISREAD, at, "finds no alternative set, where " + field.name() + " was"));
            }
        }
        for (Field added : Pairing.declared(to)) {
            Value value = seen.get(added.name());
            if (value != null
                    && pairing.readsAlone()
                    && !pairs.containsValue(added)
                    && meant.get(added.name()) == null
                    && !isBlank(added, value)) {
                misread(path + "." + added.name(), null, value);
            }
        }
    }

    private static boolean isBlank(Field field, Value value) {
        if (value.kind() == Value.Kind.NULL || value.equals(normal(field, field.defaultValue()))) {
            return true;
        } else if (field.presence() == Field.Presence.OPTIONAL) {
            return value.equals(normal(field, field.writeDefault()));
        } else if (field.type().logical() instanceof RecordType group && value.kind() == Value.Kind.MAP) {
            return group.fields().stream().allMatch(member -> {
                Value inner = value.get(member.name());
                return inner == null || member.choice() != null || isBlank(member, inner);
            });
        }
        return value.equals(normal(field, Values.zero(field.type())));
    }

    /** Returns a default as reading would give it. */
    static @Nullable Value normal(Field field, @Nullable Value value) {
        try {
            return value == null ? null : Values.reinterpret(field.type(), field.type(), value);
        } catch (BadRecordException notOfItsType) {
            return value;
        }
    }

    private void field(Field from, @Nullable Value written, Field to, @Nullable Value read, String path) {
        Value meant = written != null ? written : normal(from, from.defaultValue());
        Value seen = read != null ? read : normal(to, to.defaultValue());
        if (meant != null && seen != null) {
            if (meant.kind() != Value.Kind.NULL || read != null) {
                compare(from.type(), meant, to.type(), seen, path);
            }
        } else if (meant == null) {
            if (read != null && !isBlank(to, read)) {
                misread(path, null, read);
            }
        } else if (meant.kind() != Value.Kind.NULL && (written != null || !isOnlyAdvice(from, meant))) {
            misread(path, meant, null);
        }
    }

    /** A reader that has no default sees an absent field as absent, or as zero. That misleads only if more was meant. */
    private boolean isOnlyAdvice(Field field, Value fallback) {
        return !pairing.sharesFormat()
                || pairing.writer.schema().parsed().describesMembers()
                || fallback.equals(Values.zero(field.type()));
    }

    private void entries(Type from, Value meant, Type to, Value seen, String path) {
        Map<String, Value> byText = new HashMap<>();
        seen.entries().forEach((key, value) -> byText.put(ValueJson.text(key), value));
        meant.entries().forEach((key, value) -> {
            String name = ValueJson.text(key);
            Value other = byText.get(name);
            if (other == null && from instanceof MapType a && to instanceof MapType b) {
                other = seen.entries().entrySet().stream()
                        .filter(entry -> isSame(a.key(), key, b.key(), entry.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(null);
            }
            String at = from instanceof RecordType ? path + "." + name : path + "[]";
            if (other != null) {
                compare(member(from, name), value, member(to, name), other, at);
            } else if (value.kind() != Value.Kind.NULL || to instanceof MapType) {
                misread(path, meant, seen);
            }
        });
    }

    private static Type member(Type type, String name) {
        if (type instanceof RecordType record && Constraints.indexOf(record, name) >= 0) {
            return record.fields().get(Constraints.indexOf(record, name)).type();
        } else if (type instanceof UnionType union) {
            return union.branches().stream()
                    .filter(branch -> branch.name().equals(name))
                    .map(UnionType.Branch::type)
                    .findFirst()
                    .orElse(SimpleType.ANY);
        }
        return type instanceof MapType map ? map.value() : SimpleType.ANY;
    }

    /** One value and a list of just that value mean the same. */
    private void lists(Type from, Value meant, Type to, Value seen, String path) {
        List<Value> written = meant.kind() == Value.Kind.LIST ? meant.elements() : List.of(meant);
        List<Value> read = seen.kind() == Value.Kind.LIST ? seen.elements() : List.of(seen);
        boolean unordered = (from instanceof ListType a && a.set()) || (to instanceof ListType b && b.set());
        if (written.size() != read.size()) {
            misread(path, meant, seen);
        } else if (!unordered || !new HashSet<>(written).equals(new HashSet<>(read))) {
            for (int i = 0; i < written.size(); i++) {
                compare(element(from, meant), written.get(i), element(to, seen), read.get(i), path + "[]");
            }
        }
    }

    private static Type element(Type type, Value value) {
        return type instanceof ListType list ? list.element() : value.kind() == Value.Kind.LIST ? SimpleType.ANY : type;
    }

    private boolean isSame(Type from, Value meant, Type to, Value seen) {
        if (from.logical() instanceof EnumType a && to.logical() instanceof EnumType b) {
            return isSameSymbol(a, meant, b, seen);
        } else if (to.logical() instanceof EnumType && seen.kind() == Value.Kind.NUMBER && !keepsUnknownSymbols()) {
            return false;
        } else if (meant.equals(seen)) {
            return true;
        } else if (meant.kind() == Value.Kind.NULL || seen.kind() == Value.Kind.NULL) {
            return false;
        } else if (meant.kind() == Value.Kind.BYTES && seen.kind() == Value.Kind.STRING) {
            return isSame(to, seen, from, meant);
        } else if (meant.kind() == Value.Kind.STRING && seen.kind() == Value.Kind.BYTES) {
            return Value.of(meant.as(String.class).getBytes(UTF_8)).equals(seen)
                    || (pairing.reader.format().isText() && ValueJson.text(seen).equals(ValueJson.text(meant)));
        } else if (meant.kind() == Value.Kind.FLOAT && seen.kind() == Value.Kind.FLOAT) {
            return meant.toString().equals(seen.toString());
        }
        List<BigDecimal> numbers = numbers(from, meant);
        boolean twoTimes = isTime(from) && isTime(to);
        return (!twoTimes
                        && numbers(to, seen).stream()
                                .anyMatch(b -> numbers.stream().anyMatch(a -> a.compareTo(b) == 0)))
                || (meant.kind() != seen.kind()
                        && (meant.kind() == Value.Kind.STRING || seen.kind() == Value.Kind.STRING)
                        && ValueJson.text(meant).equals(ValueJson.text(seen)));
    }

    private boolean keepsUnknownSymbols() {
        return !pairing.sharesFormat() || pairing.reader.format().evolution().keepsUnknownSymbols();
    }

    private static boolean isTime(Type type) {
        return type.logical() instanceof TimeType || type.logical().kind() == Type.Kind.DATE;
    }

    /** Returns the numbers that a value may stand for. A fraction of a float is also the shortest decimal that gives it. */
    private static List<BigDecimal> numbers(Type type, Value value) {
        if (type.logical() instanceof EnumType symbols && value.kind() == Value.Kind.STRING) {
            EnumType.Symbol symbol = symbols.symbol(value.as(String.class));
            return symbol == null || !symbols.numbered() ? List.of() : List.of(BigDecimal.valueOf(symbol.number()));
        } else if (isTime(type) && type.wire() instanceof IntegerType) {
            return List.of(Values.lower(type, value).as(BigDecimal.class));
        }
        return switch (value.kind()) {
            case NUMBER -> List.of(value.as(BigDecimal.class));
            case BOOLEAN -> List.of(value.as(Boolean.class) ? BigDecimal.ONE : BigDecimal.ZERO);
            case FLOAT -> {
                Number number = value.as(Number.class);
                yield Double.isFinite(number.doubleValue())
                        ? List.of(new BigDecimal(number.doubleValue()), new BigDecimal(number.toString()))
                        : List.of();
            }
            default -> List.of();
        };
    }

    /** A symbol may be renamed. One that the reader lacks is intact if the reader can tell that it does not know it. */
    private boolean isSameSymbol(EnumType from, Value meant, EnumType to, Value seen) {
        if (meant.equals(seen)) {
            return true;
        } else if (meant.kind() != Value.Kind.STRING) {
            return seen.kind() == Value.Kind.STRING && to.numbered();
        }
        EnumType.Symbol namesake = to.symbol(meant.as(String.class));
        if (seen.kind() != Value.Kind.STRING) {
            return namesake == null && keepsUnknownSymbols();
        }
        String name = seen.as(String.class);
        if (namesake != null) {
            return namesake.name().equals(name);
        }
        return name.equals(to.fallback()) ? SAYS_UNKNOWN.matcher(name).matches() : from.symbol(name) == null;
    }

    private void misread(String path, @Nullable Value meant, @Nullable Value seen) {
        harms.add(new Harm(
                Harm.Kind.MISREAD,
                path,
                "reads " + pairing.writer.rootName() + path + " as " + show(seen) + ", where " + show(meant)
                        + " was meant"));
    }

    private static String show(@Nullable Value value) {
        String text = value == null ? "nothing" : value.toString();
        return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    }
}
