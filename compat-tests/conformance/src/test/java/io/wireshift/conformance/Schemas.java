package io.wireshift.conformance;

import io.wireshift.Schema;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Short ways to write schemas in tests. Single quotes stand for double ones. */
final class Schemas {
    private Schemas() {}

    static String quotes(String text) {
        return text.replace('\'', '"');
    }

    static Schema avro(String text) {
        return Schema.parse("avro", quotes(text));
    }

    /** Each field is written as {@code name:type}, with any further properties after the type. */
    static Schema record(String name, String... fields) {
        return avro(recordText(name, fields));
    }

    static String recordText(String name, String... fields) {
        return Arrays.stream(fields)
                .map(field -> field.split(":", 2))
                .map(parts -> "{'name':'" + parts[0] + "','type':" + parts[1] + "}")
                .collect(Collectors.joining(",", "{'type':'record','name':'" + name + "','fields':[", "]}"));
    }

    static String logical(String base, String name) {
        return "{'type':'" + base + "','logicalType':'" + name + "'}";
    }

    static String decimal(int precision, int scale) {
        return "{'type':'bytes','logicalType':'decimal','precision':" + precision + ",'scale':" + scale + "}";
    }

    static Schema proto(String body) {
        return Schema.parse("protobuf", "syntax = \"proto3\";\n" + quotes(body));
    }

    static Schema json(String text) {
        return Schema.parse("json-schema", quotes(text));
    }
}
