package io.wireshift.spi;

import java.util.List;

/**
 * What a file offers when it may hold many kinds of record, and services.
 *
 * @param types each type of the main file that a whole record can be
 */
public record Contents(List<ParsedSchema> types, List<Method> methods) {
    /** Those of a language whose files have one main type. */
    public static final Contents NONE = new Contents(List.of(), List.of());

    /**
     * One method of a service.
     *
     * @param name the service's name as callers send it, a dot, and the method's
     * @param style how it is called, such as "unary" or "server streaming"
     */
    public record Method(String name, String style, ParsedSchema request, ParsedSchema response) {}
}
