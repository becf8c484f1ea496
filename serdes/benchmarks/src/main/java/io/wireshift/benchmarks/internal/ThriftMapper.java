package io.wireshift.benchmarks.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.Schema;

/** Writes the Java that a person would write to map generated Thrift classes to generic records: getters, and no reflection. */
final class ThriftMapper {
    private final String thriftPackage;
    private final Map<String, String> members = new LinkedHashMap<>();
    private final StringBuilder setUp = new StringBuilder();
    private int methods;

    private ThriftMapper(String thriftPackage) {
        this.thriftPackage = thriftPackage;
    }

    /** Returns the class {@code Mapper}, which is made from the Avro schema and is a function of a Thrift object. */
    static String source(Schema root, String thriftPackage) {
        ThriftMapper mapper = new ThriftMapper(thriftPackage);
        String call = mapper.map(root, "root", "((" + mapper.type(root) + ") object)");
        return """
                import java.util.*;
                import org.apache.avro.Schema;
                import org.apache.avro.generic.GenericData;
                public final class Mapper implements java.util.function.UnaryOperator<Object> {
                  public Mapper(Schema root) { %s }
                  public Object apply(Object object) { return %s; }
                  %s
                }
                """.formatted(mapper.setUp, call, String.join("\n", mapper.members.values()));
    }

    private String type(Schema schema) {
        return switch (schema.getType()) {
            case RECORD, ENUM -> thriftPackage + "." + schema.getName();
            case ARRAY -> "List<" + type(schema.getElementType()) + ">";
            case MAP -> "Map<String, " + type(schema.getValueType()) + ">";
            case FLOAT, DOUBLE -> "Double";
            case INT -> "Integer";
            case LONG -> "Long";
            case BOOLEAN -> "Boolean";
            case STRING -> "String";
            default -> throw new IllegalArgumentException("no workload has " + schema);
        };
    }

    /** Returns the expression that maps {@code value}. {@code at} is one that finds its schema, for use once. */
    private String map(Schema schema, String at, String value) {
        return switch (schema.getType()) {
            case FLOAT -> "(float) (double) " + value;
            case RECORD -> record(schema, at) + "(" + value + ")";
            case ENUM -> symbols(schema, at) + "[" + value + ".ordinal()]";
            case ARRAY -> container(schema, value, map(schema.getElementType(), at + ".getElementType()", "e"), """
                        List<Object> out = new ArrayList<>(in.size());
                        for (var e : in) out.add(%s);""");
            case MAP -> container(schema, value, map(schema.getValueType(), at + ".getValueType()", "e"), """
                        Map<String, Object> out = new HashMap<>(in.size() * 2);
                        in.forEach((k, e) -> out.put(k, %s));""");
            default -> value;
        };
    }

    /** A container whose elements need no mapping is handed over as it is. */
    private String container(Schema schema, String value, String element, String body) {
        if (element.equals("e")) {
            return value;
        }
        String name = "container" + methods++;
        members.put(name, "Object %s(%s in) { %s return out; }".formatted(name, type(schema), body.formatted(element)));
        return name + "(" + value + ")";
    }

    private String symbols(Schema schema, String at) {
        String name = "symbols" + schema.getName();
        if (members.put(name, "final Object[] " + name + ";") == null) {
            setUp.append(
                    "%s = Arrays.stream(%s.values()).map(s -> new GenericData.EnumSymbol(%s, s.name())).toArray();\n"
                            .formatted(name, type(schema), at));
        }
        return name;
    }

    private String record(Schema schema, String at) {
        String name = "map" + schema.getName();
        if (members.putIfAbsent(name, "") == null) {
            setUp.append(name).append(" = ").append(at).append(";\n");
            StringBuilder puts = new StringBuilder();
            for (Schema.Field field : schema.getFields()) {
                Schema type = Peer.withoutNull(field.schema());
                String property = Character.toUpperCase(field.name().charAt(0))
                        + field.name().substring(1);
                String place = name + ".getFields().get(" + field.pos() + ").schema()";
                if (field.schema().isUnion()) {
                    puts.append("if (in.isSet").append(property).append("()) ");
                    place += ".getTypes().get(" + field.schema().getTypes().indexOf(type) + ")";
                }
                String getter = "in." + (type.getType() == Schema.Type.BOOLEAN ? "is" : "get") + property + "()";
                puts.append("out.put(%d, %s);\n".formatted(field.pos(), map(type, place, getter)));
            }
            members.put(
                    name,
                    "final Schema %s; Object %s(%s in) { var out = new GenericData.Record(%s); %s return out; }"
                            .formatted(name, name, type(schema), name, puts));
        }
        return name;
    }
}
