package io.wireshift.protobuf.internal.parser;

import io.wireshift.protobuf.internal.parser.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** An option as written, such as {@code (buf.validate.field).string.min_len = 1}. */
record Option(Place place, List<Step> path, Literal value) {
    /** One field in the name of an option. An extension is written in parentheses. */
    record Step(String name, boolean extension) {}

    static Option read(Tokens in) throws Refusal {
        Place place = in.place();
        List<Step> path = new ArrayList<>();
        do {
            if (path.size() == Limits.NESTING) {
                throw Tokens.tooDeep(in.place());
            }
            if (in.accept("(")) {
                path.add(new Step(in.reference("the name of an extension"), true));
                in.expect(")");
            } else {
                path.add(new Step(in.word("the name of an option"), false));
            }
        } while (in.accept("."));
        in.expect("=");
        return new Option(place, path, Literal.read(in));
    }

    /** Reads the options in square brackets, if there are any. */
    static List<Option> readList(Tokens in) throws Refusal {
        List<Option> options = new ArrayList<>();
        if (in.accept("[")) {
            do {
                options.add(read(in));
            } while (in.accept(","));
            in.expect("]");
        }
        return options;
    }

    /** Reads an {@code option} statement, if one comes next. */
    static boolean readStatement(Tokens in, SourceFile file, Object declaration) throws Refusal {
        if (!in.accept("option")) {
            return false;
        }
        file.addOption(declaration, read(in));
        in.expect(";");
        return true;
    }

    /** Tells whether the bracket at an index of a message's body opens a name, and not a list. */
    static boolean opensName(List<Token> body, int index) {
        return body.get(index).is("[")
                && (index == 0 || !body.get(index - 1).is(":"))
                && index + 1 < body.size()
                && body.get(index + 1).kind() == Kind.WORD;
    }

    boolean is(String name) {
        return path.size() == 1 && startsWith(name);
    }

    boolean startsWith(String name) {
        return path.get(0).equals(new Step(name, false));
    }

    /** Tells whether the option names an extension, which can be understood only once the file is built. */
    boolean isCustom() {
        for (Step step : path) {
            if (step.extension()) {
                return true;
            }
        }
        for (int i = 0; i < value.body().size(); i++) {
            if (opensName(value.body(), i)) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return path.stream()
                .map(step -> step.extension() ? "(" + step.name() + ")" : step.name())
                .collect(Collectors.joining("."));
    }
}
