package io.wireshift.xml.internal;

import io.wireshift.internal.constraints.Patterns;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.xml.internal.wire.Names;
import io.wireshift.xml.internal.wire.Scalar;
import io.wireshift.xml.internal.wire.Simple;
import io.wireshift.xml.internal.wire.Times;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The built-in simple types. */
final class BuiltIns {
    /** The integers that have a name and both ends, narrowest first. */
    static final Map<String, IntegerType> INTEGERS = new LinkedHashMap<>();

    static final TimeType INSTANT = new TimeType(Type.Kind.INSTANT, TimeType.Unit.NANOS);
    static final TimeType LOCAL = new TimeType(Type.Kind.LOCAL_DATE_TIME, TimeType.Unit.NANOS);

    private static final String ZONE = "(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";
    private static final String YEAR = "-?([1-9][0-9]{3,}|0[0-9]{3})";
    private static final String MONTH = "(0[1-9]|1[0-2])";
    private static final String DAY = "(0[1-9]|[12][0-9]|3[01])";
    private static final String SECONDS = "[0-9]+(\\.[0-9]+)?S";
    private static final String CLOCK =
            "T([0-9]+H([0-9]+M)?(" + SECONDS + ")?|[0-9]+M(" + SECONDS + ")?|" + SECONDS + ")";
    private static final String NO_COLON = "[" + Names.START + "][" + Names.PART + "]*";

    static {
        INTEGERS.put("byte", IntegerType.of(Byte.MIN_VALUE, Byte.MAX_VALUE));
        INTEGERS.put("unsignedByte", IntegerType.of(0, 255));
        INTEGERS.put("short", IntegerType.of(Short.MIN_VALUE, Short.MAX_VALUE));
        INTEGERS.put("unsignedShort", IntegerType.of(0, 65_535));
        INTEGERS.put("int", IntegerType.INT32);
        INTEGERS.put("unsignedInt", IntegerType.UINT32);
        INTEGERS.put("long", IntegerType.INT64);
        INTEGERS.put("unsignedLong", IntegerType.UINT64);
    }

    private BuiltIns() {}

    static Simple.Space space(String name) {
        return switch (name) {
            case "string", "anySimpleType" -> Simple.Space.PRESERVE;
            case "normalizedString" -> Simple.Space.REPLACE;
            default -> Simple.Space.COLLAPSE;
        };
    }

    /** Returns a built-in type. Those that the model has no kind for are strings of the right shape. */
    static Bound<Simple> of(String name, Simple.Space space) {
        return switch (name) {
            case "boolean" -> scalar(SimpleType.BOOLEAN);
            case "float" -> scalar(SimpleType.FLOAT32);
            case "double" -> scalar(SimpleType.FLOAT64);
            case "decimal" -> scalar(DecimalType.EXACT);
            case "integer" -> integer(null, null);
            case "nonNegativeInteger" -> integer(BigInteger.ZERO, null);
            case "positiveInteger" -> integer(BigInteger.ONE, null);
            case "nonPositiveInteger" -> integer(null, BigInteger.ZERO);
            case "negativeInteger" -> integer(null, BigInteger.ONE.negate());
            case "base64Binary" -> scalar(BytesType.BYTES);
            case "hexBinary" -> new Bound<>(BytesType.BYTES, new Scalar.Hex());
            case "date" -> scalar(SimpleType.DATE);
            case "time" -> scalar(new TimeType(Type.Kind.TIME, TimeType.Unit.NANOS));
            case "dateTime" ->
                new Bound<>(
                        UnionType.of(List.of(INSTANT, LOCAL)), new Times.Either(Times.of(INSTANT), Times.of(LOCAL)));
            case "QName", "NOTATION" -> new Bound<>(SimpleType.STRING, new Simple.Qualified());
            case "duration" ->
                shaped(
                        name,
                        "-?P(([0-9]+Y([0-9]+M)?([0-9]+D)?|[0-9]+M([0-9]+D)?|[0-9]+D)(" + CLOCK + ")?|" + CLOCK + ")");
            case "gYear" -> shaped(name, YEAR + ZONE);
            case "gYearMonth" -> shaped(name, YEAR + "-" + MONTH + ZONE);
            case "gMonth" -> shaped(name, "--" + MONTH + ZONE);
            case "gMonthDay" ->
                shaped(name, "--(" + MONTH + "-(0[1-9]|[12][0-9])|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)" + ZONE);
            case "gDay" -> shaped(name, "---" + DAY + ZONE);
            case "language" -> shaped(name, "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*");
            case "Name" -> shaped(name, "[:" + Names.START + "][" + Names.PART + ":]*");
            case "NMTOKEN" -> shaped(name, "[" + Names.PART + ":]+");
            case "NCName", "ID", "IDREF", "ENTITY" -> shaped(name, NO_COLON);
            case "NMTOKENS", "IDREFS", "ENTITIES" -> {
                Bound<Simple> item = of(name.equals("NMTOKENS") ? "NMTOKEN" : "NCName", space);
                yield item.<Simple>listed(new Simple.Items(item.node()))
                        .and(new Constraint.Of(Constraint.Aspect.ITEM_COUNT, Constraint.Range.closed(1, null)));
            }
            default ->
                INTEGERS.containsKey(name)
                        ? scalar(INTEGERS.get(name))
                        : new Bound<>(SimpleType.STRING, new Simple.Text(space));
        };
    }

    static Bound<Simple> scalar(Type type) {
        return new Bound<>(
                type, type instanceof TimeType || type == SimpleType.DATE ? Times.of(type) : Scalar.of(type));
    }

    private static Bound<Simple> integer(@Nullable BigInteger min, @Nullable BigInteger max) {
        return scalar(new IntegerType(min, max, IntegerType.Hint.USUALLY_64_BITS));
    }

    /** The shape is part of the type, so it is checked with the text and stays out of derived schemas. */
    private static Bound<Simple> shaped(String name, String regex) {
        return new Bound<>(
                SimpleType.STRING,
                SimpleTypes.spelt(
                        new Bound<>(SimpleType.STRING, new Simple.Text(Simple.Space.COLLAPSE)),
                        Patterns.finder("^(?:" + regex + ")$"),
                        "an xs:" + name));
    }
}
