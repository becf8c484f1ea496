package io.wireshift.internal.safety;

import io.wireshift.SchemaException;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.row.Faults;
import java.util.List;
import java.util.stream.Stream;

/** The findings that a team has accepted. Each is a rule's id, and perhaps a colon and the path at and below which it holds. */
public final class Waivers {
    public static final Waivers NONE = new Waivers(List.of());

    private record Waiver(Rule rule, String path) {}

    private final List<Waiver> waivers;

    private Waivers(List<Waiver> waivers) {
        this.waivers = waivers;
    }

    /** Parses waivers such as {@code RANGE_NARROWED:Order.total}, or throws {@link SchemaException}. */
    public static Waivers of(List<String> texts) {
        return new Waivers(texts.stream().map(Waivers::parse).toList());
    }

    private static Waiver parse(String text) {
        String[] parts = text.split(":", 2);
        List<String> ids = Stream.of(Rule.values()).map(Rule::name).toList();
        String id = parts[0].strip();
        if (!ids.contains(id)) {
            throw new SchemaException("the waiver " + Faults.quote(text) + " names no rule" + Spelling.hint(id, ids)
                    + "; write RULE or RULE:PATH, as a finding has them");
        }
        return new Waiver(Rule.valueOf(id), parts.length == 1 ? "" : parts[1].strip());
    }

    /** Tells whether a finding is waived. */
    public boolean covers(Hazard hazard) {
        return waivers.stream()
                .anyMatch(waiver -> waiver.rule == hazard.rule()
                        && (waiver.path.isEmpty() || Harm.isWithin(hazard.path(), waiver.path)));
    }
}
