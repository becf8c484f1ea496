package io.wireshift.asn1.internal.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.notation.Characters;
import io.wireshift.internal.notation.Governor;
import io.wireshift.internal.notation.ModelGovernor;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.SetNode;
import io.wireshift.internal.notation.Tokens;
import io.wireshift.internal.notation.ValueNode;
import io.wireshift.internal.notation.ValueParser;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads values of one type, as {@code Value} has those of its model. */
record Valuer(AsnType type, Scope scope) implements Governor {
    /** The type of sizes and other numbers of the notation. Having no tag, it equals no type of a module. */
    static final AsnType INTEGER = AsnType.of(new Body.Whole(Map.of()), -1, "INTEGER");

    private static final Map<String, Integer> ARCS = Map.ofEntries(
            Map.entry("itu-t", 0),
            Map.entry("ccitt", 0),
            Map.entry("iso", 1),
            Map.entry("joint-iso-itu-t", 2),
            Map.entry("joint-iso-ccitt", 2),
            Map.entry("recommendation", 0),
            Map.entry("question", 1),
            Map.entry("administration", 2),
            Map.entry("network-operator", 3),
            Map.entry("standard", 0),
            Map.entry("registration-authority", 1),
            Map.entry("member-body", 2),
            Map.entry("identified-organization", 3));

    static BigInteger integer(ValueNode written, Scope scope) {
        return new Valuer(INTEGER, scope).value(written).as(BigDecimal.class).toBigInteger();
    }

    @Override
    public Type.Kind kind() {
        return type.body() instanceof Body.Containing
                ? Type.Kind.BYTES
                : type.model().logical().kind();
    }

    @Override
    public Value value(ValueNode written) {
        Value value = resolved(written);
        boolean fits = value != null
                && switch (type.model().logical().kind()) {
                    case NULL -> value.kind() == Value.Kind.NULL;
                    case BOOLEAN -> value.kind() == Value.Kind.BOOLEAN;
                    case INTEGER ->
                        value.kind() == Value.Kind.NUMBER
                                && value.as(BigDecimal.class)
                                                .stripTrailingZeros()
                                                .scale()
                                        <= 0;
                    case FLOAT32, FLOAT64 -> value.kind() == Value.Kind.FLOAT || value.kind() == Value.Kind.NUMBER;
                    case ENUM ->
                        value.kind() == Value.Kind.STRING
                                && ((EnumType) type.model().logical()).symbol(value.as(String.class)) != null;
                    case STRING, BITS -> value.kind() == Value.Kind.STRING;
                    case BYTES -> value.kind() == Value.Kind.BYTES;
                    case LIST -> value.kind() == Value.Kind.LIST;
                    default -> value.kind() == Value.Kind.MAP;
                };
        if (value == null || !fits) {
            throw new NotationError(written.at(), "this is not a value of " + type.label());
        }
        return value;
    }

    private @Nullable Value resolved(ValueNode written) {
        if (written instanceof ValueNode.Name name) {
            return named(name);
        } else if (written instanceof ValueNode.Instance instance) {
            return scope.require(instance).value();
        } else if (written instanceof ValueNode.FromObject from) {
            return InfoObject.field(from, scope).value();
        }
        return literal(written);
    }

    private Value named(ValueNode.Name written) {
        Value own = written.module() == null ? item(written.name()) : null;
        if (own == null
                && type.body() instanceof Body.Enumerated
                && scope.find(written.module(), written.name(), written.at()) == null) {
            throw new NotationError(written.at(), type.label() + " has no item " + written.name());
        }
        return own != null
                ? own
                : scope.require(written.module(), written.name(), written.at()).value();
    }

    /** Returns what a name means by the type alone, or null. */
    private @Nullable Value item(String name) {
        if (type.body() instanceof Body.Whole whole && whole.names().containsKey(name)) {
            return Value.of(whole.names().get(name));
        } else if (type.body() instanceof Body.Enumerated items && items.names().contains(name)) {
            return Value.of(
                    items.symbols().symbols().get(items.names().indexOf(name)).name());
        }
        return ModelGovernor.keyword(name);
    }

    private @Nullable Value literal(ValueNode written) {
        Body body = type.body();
        if (body instanceof Body.Containing containing) {
            return written instanceof ValueNode.Contained inner
                    ? of(containing.inner()).value(inner.value())
                    : null;
        } else if (written instanceof ValueNode.Numeral number) {
            return kind() == Type.Kind.FLOAT64
                    ? Value.of(number.value().doubleValue())
                    : kind() == Type.Kind.FLOAT32 ? Value.of(number.value().floatValue()) : Value.of(number.value());
        } else if (written instanceof ValueNode.Text text) {
            return body instanceof Repertoire ? text(text.value()) : null;
        } else if (written instanceof ValueNode.Bits bits) {
            return body instanceof Body.BitString ? Value.of(bits.digits()) : Value.of(bits.bytes());
        } else if (written instanceof ValueNode.Chosen chosen) {
            return type.isChoice()
                    ? Value.of(Map.of(
                            chosen.alternative(),
                            component(chosen.alternative(), written).value(chosen.value())))
                    : null;
        }
        return written instanceof ValueNode.Braced braced ? braced(braced) : null;
    }

    private Value text(String text) {
        return kind() == Type.Kind.BYTES ? Value.of(text.getBytes(ISO_8859_1)) : Value.of(text);
    }

    private @Nullable Value braced(ValueNode.Braced written) {
        Body body = type.body();
        if (body instanceof Structure structure && !type.isChoice()) {
            return record(structure, written);
        } else if (body instanceof Body.ListOf list) {
            Tokens in = written.tokens();
            List<Value> elements = new ArrayList<>();
            for (boolean more = !in.atEnd(); more; more = in.accept(",")) {
                if (list.elementName() != null) {
                    in.accept(list.elementName());
                }
                elements.add(element().value(ValueParser.value(in)));
            }
            return in.atEnd() ? Value.of(elements) : null;
        } else if (body instanceof Body.BitString bits) {
            return bits(bits, written);
        } else if (body instanceof Repertoire) {
            return text(Characters.of(written, this));
        } else if (body == Body.Plain.OID || body == Body.Plain.RELATIVE_OID) {
            return arcs(written.tokens());
        }
        return kind() == Type.Kind.FLOAT32 || kind() == Type.Kind.FLOAT64 ? real(ValueParser.members(written)) : null;
    }

    private Value record(Structure structure, ValueNode.Braced written) {
        Map<String, ValueNode> given = ValueParser.members(written);
        given.forEach(this::component);
        Map<String, Value> members = new LinkedHashMap<>();
        for (Component component : structure.components()) {
            ValueNode member = given.get(component.name());
            Value value =
                    member == null ? component.fallback() : of(component.type()).value(member);
            if (value != null) {
                members.put(component.name(), value);
            } else if (!component.optional() && !component.isAddition()) {
                throw new NotationError(written.at(), "this value lacks the component " + component.name());
            }
        }
        return Value.of(members);
    }

    private Value bits(Body.BitString bits, ValueNode.Braced written) {
        BitSet set = new BitSet();
        for (ValueNode bit : ValueParser.elements(written)) {
            BigInteger number =
                    bit instanceof ValueNode.Name name ? bits.names().get(name.name()) : null;
            if (number == null) {
                throw new NotationError(
                        bit.at(),
                        "expected one of the named bits " + bits.names().keySet());
            }
            set.set(number.intValue());
        }
        int length = Math.max(set.length(), Math.min(type.size().least(), 1 << 16));
        return Value.of(
                IntStream.range(0, length).mapToObj(i -> set.get(i) ? "1" : "0").collect(Collectors.joining()));
    }

    private Value arcs(Tokens in) {
        List<String> arcs = new ArrayList<>();
        while (!in.atEnd()) {
            ValueNode arc = ValueParser.value(in);
            if (in.accept("(")) {
                arc = ValueParser.value(in);
                in.expect(")");
            }
            if (!(arc instanceof ValueNode.Name name)) {
                arcs.add(integer(arc, scope).toString());
            } else if (ARCS.containsKey(name.name())
                    && arcs.size() < 2
                    && scope.find(name.module(), name.name(), name.at()) == null) {
                arcs.add(String.valueOf(
                        arcs.equals(List.of("0")) && name.name().startsWith("identified") ? 4 : ARCS.get(name.name())));
            } else {
                arcs.add(ValueJson.text(
                        scope.require(name.module(), name.name(), name.at()).value()));
            }
        }
        return Value.of(String.join(".", arcs));
    }

    private @Nullable Value real(Map<String, ValueNode> parts) {
        if (!List.copyOf(parts.keySet()).equals(List.of("mantissa", "base", "exponent"))) {
            return null;
        }
        List<BigInteger> numbers =
                parts.values().stream().map(part -> integer(part, scope)).toList();
        if (numbers.get(2).bitLength() > 16) {
            return null;
        }
        int exponent = numbers.get(2).intValue();
        return numbers.get(1).equals(BigInteger.TWO)
                ? Value.of(Math.scalb(numbers.get(0).doubleValue(), exponent))
                : numbers.get(1).equals(BigInteger.TEN)
                        ? Value.of(new BigDecimal(numbers.get(0), -exponent).doubleValue())
                        : null;
    }

    private Valuer of(AsnType other) {
        return new Valuer(other, scope);
    }

    private Valuer component(String name, ValueNode at) {
        if (!members().contains(name)) {
            throw new NotationError(at.at(), type.label() + " has no component " + name);
        }
        return member(name);
    }

    @Override
    public @Nullable String constant(ValueNode written) {
        return written instanceof ValueNode.Name name
                        && item(name.name()) == null
                        && scope.parameter(name.name()) == null
                ? name.name()
                : null;
    }

    @Override
    public Governor counts() {
        return of(INTEGER);
    }

    @Override
    public Governor element() {
        return of(((Body.ListOf) type.body()).element());
    }

    @Override
    public List<String> members() {
        return type.body() instanceof Structure structure
                ? structure.components().stream().map(Component::name).toList()
                : List.of();
    }

    @Override
    public Valuer member(String name) {
        return of(requireNonNull(((Structure) type.body()).component(name)).type());
    }

    @Override
    public boolean mayLack(String name) {
        Component component = requireNonNull(((Structure) type.body()).component(name));
        return type.isChoice() || component.optional() || (component.isAddition() && !component.mayBeOmitted());
    }

    /** Within WITH COMPONENTS such a constraint cannot change the component's type, whose value stays as it is declared. */
    @Override
    public Constraint general(SetNode written) {
        return Constraint.anything();
    }

    @Override
    public Constraint included(SetNode.Includes other) {
        AsnType included = new TypeLinker(scope, null).link((TypeSyntax) other.type(), "Included", "");
        if (of(included).kind() != kind()) {
            throw new NotationError(other.at(), included.label() + " is not a subtype of " + type.label());
        }
        Constraint set = Constraints.bare(included.constraint());
        return kind() == Type.Kind.INTEGER && !type.equals(INTEGER)
                ? new Constraint.Labelled(Extent.INCLUDES, "", "", set)
                : set;
    }
}
