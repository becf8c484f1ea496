package io.wireshift.thrift.internal;

import io.wireshift.spi.Dialect;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What Thrift can say. It leaves out {@code uuid}, which compilers and libraries before 0.19 do not know. */
record ThriftDialect() implements Dialect {
    /** The IDL's own words, those that the compiler refuses for the sake of some language, and the rest of Java's. */
    private static final Set<String> RESERVED_WORDS = Set.of(("async binary bool byte const cpp_include cpp_namespace"
                    + " cpp_type delphi_namespace double enum exception extends false i16 i32 i64 i8 include java_package"
                    + " list map namespace oneway optional perl_package php_namespace py_module required ruby_namespace"
                    + " senum service set slist smalltalk_category smalltalk_prefix string struct throws true typedef"
                    + " union uuid void xsd_all xsd_attrs xsd_namespace xsd_nillable xsd_optional"
                    + " BEGIN END __CLASS__ __DIR__ __FILE__ __FUNCTION__ __LINE__ __METHOD__ __NAMESPACE__ abstract alias"
                    + " and args as assert begin break case catch class clone continue declare def default del delete do"
                    + " dynamic elif else elseif elsif end enddeclare endfor endforeach endif endswitch endwhile ensure"
                    + " except exec finally float for foreach from function global goto if implements import in inline"
                    + " instanceof interface is lambda module native new next nil not or package pass print private"
                    + " protected public raise redo register rescue retry return self sizeof static super switch"
                    + " synchronized then this throw transient try undef unless unsigned until use var virtual volatile"
                    + " when while with xor yield _ boolean char final int java long null org short strictfp")
            .split(" ", -1));

    @Override
    public Type scalar(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> type;
            case INTEGER -> integer(((IntegerType) type).with(IntegerType.Hint.NONE));
            case FLOAT32, FLOAT64 -> SimpleType.FLOAT64;
            case BYTES -> BytesType.BYTES;
            case DATE -> IntegerType.INT32;
            case TIME, INSTANT, LOCAL_DATE_TIME, DURATION -> IntegerType.INT64;
            default -> SimpleType.STRING;
        };
    }

    /** Other small ranges get 32 bits, so that one can grow without a new field id. */
    private static Type integer(IntegerType range) {
        if (range.equals(BaseTypes.I8) || range.equals(BaseTypes.I16)) {
            return range;
        }
        return IntegerType.INT32.contains(range)
                ? IntegerType.INT32
                : IntegerType.INT64.contains(range) ? IntegerType.INT64 : SimpleType.STRING;
    }

    @Override
    public boolean numbered() {
        return true;
    }

    @Override
    public boolean hasOneofs() {
        return false;
    }

    @Override
    public boolean scopesSymbols() {
        return true;
    }

    @Override
    public boolean hasSets() {
        return true;
    }

    @Override
    public boolean nests() {
        return true;
    }

    @Override
    public boolean hasImplicitPresence(Type type) {
        return false;
    }

    @Override
    public boolean isMapKey(Type type) {
        return type.kind() != Type.Kind.FLOAT64;
    }

    @Override
    public boolean isUnion(List<Type> branches) {
        return false;
    }

    @Override
    public boolean isReservedTypeName(String name) {
        return RESERVED_WORDS.contains(name);
    }

    @Override
    public boolean isReservedNamespace(String namespace) {
        return RESERVED_WORDS.contains(namespace);
    }

    @Override
    public String fieldName(String identifier) {
        return nameKey(identifier).isEmpty()
                ? "field" + identifier
                : RESERVED_WORDS.contains(identifier) ? identifier + "_" : identifier;
    }

    /** Generated Java names a constant after each field, and {@code netKg} and {@code net_kg} would share one. */
    @Override
    public String nameKey(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean states(Constraint set, Type type, boolean ofField) {
        return ValidatorPrinter.states(set, type, ofField);
    }

    @Override
    public boolean isFieldNumber(int number) {
        return number >= 1 && number <= Short.MAX_VALUE;
    }
}
