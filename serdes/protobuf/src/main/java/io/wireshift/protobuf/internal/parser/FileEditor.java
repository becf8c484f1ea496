package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.UnknownFieldSet;
import io.wireshift.protobuf.internal.parser.SourceFile.Part;
import io.wireshift.protobuf.internal.parser.Token.Kind;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Adds options and imports to a file that has compiled, as text or as a descriptor, and leaves all else as it is. */
public final class FileEditor {
    private final String text;
    private final SourceFile file;
    private final Map<String, Symbol> symbols = new HashMap<>();
    private final List<Token> tokens = new ArrayList<>();
    private final Map<Place, Integer> tokenAt = new HashMap<>();
    private final List<Integer> lineStarts = new ArrayList<>();
    private final TreeMap<Integer, String> insertions = new TreeMap<>();
    private final Map<String, List<String>> additions = new TreeMap<>();
    private final List<String> imports = new ArrayList<>();

    /** Opens {@code .proto} text or a base64 descriptor. */
    public FileEditor(String name, String text) {
        this.text = text;
        this.file = SourceFile.read(name, text, new Problems());
        Symbol.allOf(file).forEach(symbol -> symbols.putIfAbsent(symbol.name, symbol));
    }

    /** Returns how to write a full name, which a name of the file's own could hide. */
    public String reference(String fullName) {
        String first = "." + fullName.substring(0, fullName.indexOf('.') + 1);
        return symbols.keySet().stream().anyMatch(name -> (name + ".").contains(first)) ? "." + fullName : fullName;
    }

    /** Tells whether an import was added. */
    public boolean imports(String path) {
        return imports.contains(path);
    }

    /** Imports a file, unless it is imported. */
    public void need(String path) {
        if (!imports.contains(path)
                && file.imports.stream().noneMatch(known -> known.path().equals(path))) {
            imports.add(path);
        }
    }

    /**
     * Adds to a custom option of a message or a field. It is given in both forms.
     *
     * @param assignments such as {@code (shop.unit) = "kg"}
     */
    public void add(String fullName, List<String> assignments, int number, Supplier<ByteString> value) {
        if (file.fromText) {
            additions.computeIfAbsent(fullName, unused -> new ArrayList<>()).addAll(assignments);
            return;
        }
        UnknownFieldSet option = UnknownFieldSet.newBuilder()
                .addField(
                        number,
                        UnknownFieldSet.Field.newBuilder()
                                .addLengthDelimited(value.get())
                                .build())
                .build();
        Symbol symbol = Objects.requireNonNull(symbols.get(fullName));
        if (symbol.proto instanceof FieldDescriptorProto.Builder field) {
            field.getOptionsBuilder().mergeUnknownFields(option);
        } else {
            symbol.message().getOptionsBuilder().mergeUnknownFields(option);
        }
    }

    /** Returns the file with all that was added. Call it once. */
    public String finish() {
        if (!file.fromText) {
            return Base64.getEncoder()
                    .encodeToString(file.proto.addAllDependency(imports).build().toByteArray());
        }
        Lexer lexer = new Lexer(file, text);
        for (Token token = lexer.next(); token.kind() != Kind.END; token = lexer.next()) {
            tokenAt.put(token.place(), tokens.size());
            tokens.add(token);
        }
        lineStarts.add(text.charAt(0) == 0xFEFF ? 1 : 0);
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            lineStarts.add(at + 1);
        }
        insertImports();
        additions.forEach((name, assignments) -> {
            Symbol symbol = Objects.requireNonNull(symbols.get(name));
            int start = Objects.requireNonNull(tokenAt.get(file.place(symbol.proto, Part.NAME)));
            if (symbol.isMessage()) {
                insertInMessage(start, assignments);
            } else {
                insertInField(start, assignments);
            }
        });
        StringBuilder edited = new StringBuilder(text);
        insertions.descendingMap().forEach(edited::insert);
        return edited.toString();
    }

    private void insertImports() {
        int next = 0;
        while (tokens.get(next).is("syntax")
                || tokens.get(next).is("edition")
                || tokens.get(next).is("package")) {
            next = closing(next, "", ";") + 1;
        }
        for (String path : imports) {
            String statement = "import \"" + path + "\";";
            insertions.merge(
                    next == 0 ? offset(0) : offset(next - 1) + 1,
                    next == 0 ? statement + "\n" : "\n" + statement,
                    String::concat);
        }
    }

    private void insertInField(int name, List<String> assignments) {
        int afterNumber = name + 3;
        String all = String.join(", ", assignments);
        if (tokens.get(afterNumber).is("[")) {
            insertions.merge(offset(closing(afterNumber, "[", "]")), ", " + all, String::concat);
        } else {
            insertions.merge(offset(afterNumber), " [" + all + "]", String::concat);
        }
    }

    private void insertInMessage(int name, List<String> assignments) {
        int open = name;
        while (!tokens.get(open).is("{")) {
            // A group's field may have options before its body.
            open = tokens.get(open).is("[") ? closing(open, "[", "]") : open + 1;
        }
        int close = closing(open, "{", "}");
        String indent = " ".repeat(Math.min(16, tokens.get(close).place().column() - 1));
        assignments.forEach(
                each -> insertions.merge(offset(close), "  option " + each + ";\n" + indent, String::concat));
    }

    private int closing(int open, String opener, String closer) {
        int at = open;
        for (int depth = 1; depth > 0; ) {
            Token token = tokens.get(++at);
            depth += token.is(opener) ? 1 : token.is(closer) ? -1 : 0;
        }
        return at;
    }

    private int offset(int token) {
        Place place = tokens.get(token).place();
        return lineStarts.get(place.line() - 1) + place.column() - 1;
    }
}
