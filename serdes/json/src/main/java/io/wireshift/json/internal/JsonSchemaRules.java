package io.wireshift.json.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.path.NodePath;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.internal.constraints.Patterns;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.RuleEngine;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the keywords and formats that the algebra lacks, with networknt's validator. It fetches nothing. */
public final class JsonSchemaRules implements RuleEngine {
    @Override
    public @Nullable Test prepare(Constraint.Rule rule, Type type) {
        Value argument = rule.argument();
        if (rule.language().equals(Bundle.LANGUAGE)) {
            return Validator.of(argument, type, true);
        }
        return rule.language().equals("format") && Formats.isStandard(ValueJson.text(argument))
                ? Validator.of(Value.of(Map.of("format", argument)), type, false)
                : null;
    }

    /** A class of its own, so that the library is loaded only by a schema that needs it. */
    private record Validator(Schema schema, Type type) implements Test {
        /** Makes a test. The format {@code regex} only compiles its text, and so needs no linear patterns. */
        static Test of(Value bundle, Type type, boolean linearPatterns) {
            SchemaRegistryConfig.Builder config = SchemaRegistryConfig.builder().formatAssertionsEnabled(true);
            if (linearPatterns) {
                config.regularExpressionFactory(regex -> Patterns.finder(regex)::test);
            }
            try {
                Schema schema = SchemaRegistry.withDefaultDialect(
                                RememberingReference.DIALECT,
                                registry -> registry.schemaRegistryConfig(config.build())
                                        .schemaLoader(loader -> loader.fetchRemoteResources(false)
                                                .allow(iri -> iri.toString()
                                                        .matches("(https?://json-schema\\.org/|classpath:)draft.*"))))
                        .getSchema(tree(bundle));
                schema.initializeValidators();
                return new Validator(schema, type);
            } catch (com.networknt.schema.SchemaException e) {
                throw new SchemaException(
                        "the rule " + Faults.show(bundle.toString()) + " cannot run: " + e.getMessage(), e);
            }
        }

        @Override
        public List<Violation> violations(Row row, long value) {
            return schema.validate(tree(Values.read(row, type, value))).stream()
                    .map(Validator::violation)
                    .toList();
        }

        private static Violation violation(com.networknt.schema.Error error) {
            StringBuilder path = new StringBuilder();
            NodePath place = error.getInstanceLocation();
            for (int i = 0; i < place.getNameCount(); i++) {
                Object step = place.getElement(i);
                path.append(step instanceof Integer ? "[" + step + "]" : "." + Faults.show(step.toString()));
            }
            String keyword = String.valueOf(error.getKeyword());
            JsonNode found = error.getInstanceNode();
            String member = error.getProperty();
            if (member != null && keyword.matches("required|(additional|unevaluated)Properties")) {
                boolean missing = keyword.equals("required");
                return new Violation(
                        path + "." + Faults.show(member),
                        keyword,
                        missing ? "a value" : "no value",
                        missing ? "none" : Faults.show(found.path(member).toString()));
            }
            return new Violation(
                    path.toString(),
                    keyword,
                    keyword + " " + Faults.show(String.valueOf(error.getSchemaNode())),
                    Faults.show(String.valueOf(found)));
        }

        /** Equal numbers get equal nodes, since the library compares nodes. */
        private static JsonNode tree(Value value) {
            JsonNodeFactory nodes = JsonNodeFactory.instance;
            return switch (value.kind()) {
                case NULL -> nodes.nullNode();
                case BOOLEAN -> nodes.booleanNode(value.as(Boolean.class));
                case NUMBER -> number(value.as(BigDecimal.class));
                case FLOAT ->
                    Double.isFinite(value.as(Number.class).doubleValue())
                            ? number(new BigDecimal(value.toString()))
                            : nodes.textNode(value.as(Number.class).toString());
                case LIST -> {
                    ArrayNode array = nodes.arrayNode();
                    value.elements().forEach(element -> array.add(tree(element)));
                    yield array;
                }
                case MAP -> {
                    ObjectNode object = nodes.objectNode();
                    value.entries().forEach((name, member) -> object.set(ValueJson.text(name), tree(member)));
                    yield object;
                }
                default -> nodes.textNode(ValueJson.text(value));
            };
        }

        private static JsonNode number(BigDecimal number) {
            BigDecimal shortest = number.stripTrailingZeros();
            return shortest.scale() > 0 ? new DecimalNode(shortest) : new BigIntegerNode(shortest.toBigInteger());
        }
    }
}
