package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.row.Faults;
import java.util.LinkedHashMap;
import java.util.Map;

/** Constants, and the bounds that name them. A bound keeps its number too, since other validators see only that. */
final class NamedBounds {
    private static final String CONSTANTS = "constants";
    private static final String BOUNDS = "bounds";

    private NamedBounds() {}

    /** Returns the constants of a schema's files, the main one's first. */
    static Map<String, Value> constants(Document main) {
        Map<String, Value> constants = new LinkedHashMap<>();
        for (Document document : main.family()) {
            if (Marks.has(document.root(), CONSTANTS)) {
                Marks.of(document.root()).members(CONSTANTS).forEach((name, given) -> {
                    if (!constants.computeIfAbsent(name, key -> given.value()).equals(given.value())) {
                        throw given.fault("another file has this constant as " + constants.get(name) + "; rename one");
                    }
                });
            }
        }
        return constants;
    }

    /** Returns the constant that each of a schema's keywords names. */
    static Map<String, String> of(Node schema, Map<String, Value> constants) {
        Map<String, String> names = new LinkedHashMap<>();
        if (Marks.has(schema, BOUNDS)) {
            Marks.of(schema).members(BOUNDS).forEach((keyword, given) -> {
                String name = given.asText();
                Value value = constants.get(name);
                Node written = schema.get(keyword);
                if (!keyword.matches("(min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum|multipleOf")) {
                    throw given.fault(Faults.quote(keyword) + " is no bound, so it cannot name a constant");
                } else if (value == null) {
                    throw given.fault(
                            "there is no constant " + Faults.quote(name) + Spelling.hint(name, constants.keySet()));
                } else if (written == null || !written.value().equals(value)) {
                    throw (written == null ? given : written)
                            .fault("the constant " + Faults.show(name) + " is " + Faults.show(value.toString())
                                    + "; write that as \"" + keyword + "\" too, which is what other validators see");
                }
                names.put(keyword, name);
            });
        }
        return names;
    }
}
