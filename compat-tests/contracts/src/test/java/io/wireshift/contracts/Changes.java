package io.wireshift.contracts;

import io.wireshift.evolution.internal.Mode;
import io.wireshift.evolution.internal.Release;
import io.wireshift.evolution.internal.Verdict;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Waivers;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import java.util.List;

/** Short ways to write two versions of a schema and check them. */
final class Changes {
    private Changes() {}

    /** Returns a schema whose record R has these members, in the notation of a format's language. */
    static String text(String format, String members) {
        String[] parts = (members + "#").split("#", -1);
        return switch (Plugins.format(format).language()) {
            case "avro" -> ("{'type':'record','name':'R','fields':[" + members + "]}").replace('\'', '"');
            case "protobuf" ->
                "syntax = \"proto" + (members.matches(".*(required|default|/\\*2\\*/).*") ? 2 : 3) + "\"; "
                        + (members.contains("buf.") ? "import \"buf/validate/validate.proto\"; " : "")
                        + "message R { " + parts[0] + " } " + parts[1];
            case "thrift" -> parts[1] + " struct R { " + parts[0] + " }";
            case "capnp" -> "@0xbf5147cbbecf40c1; struct R { " + parts[0] + " } " + parts[1];
            case "asn1" ->
                "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN R ::= SEQUENCE { " + parts[0] + " } " + parts[1] + " END";
            default -> ("{'title':'R','type':'object'," + members + "}").replace('\'', '"');
        };
    }

    static Release release(String format, String text) {
        SchemaLanguage language = Plugins.language(format);
        return new Release(
                format,
                Plugins.format(format),
                language,
                new SchemaText("r." + language.extensions().get(0), text),
                null);
    }

    static Verdict check(String format, String older, String newer) {
        return check(Mode.FULL, release(format, text(format, older)), release(format, text(format, newer)));
    }

    static Verdict check(Mode mode, Release... history) {
        return Verdict.of(List.of(history), mode, Waivers.NONE);
    }

    /** Returns each finding as its direction's arrow, rule and path, with a question mark if it is unproven. */
    static List<String> summary(Verdict verdict) {
        return verdict.findings().stream()
                .map(hazard -> (hazard.direction() == Direction.BACKWARD ? "<" : ">") + hazard.rule() + ":"
                        + hazard.path() + (hazard.witness() == null ? "?" : ""))
                .toList();
    }
}
