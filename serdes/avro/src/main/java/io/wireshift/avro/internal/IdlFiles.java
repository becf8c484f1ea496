package io.wireshift.avro.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import io.wireshift.SchemaException;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.row.Faults;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.apache.avro.ParseContext;
import org.apache.avro.Protocol;
import org.apache.avro.Schema;
import org.apache.avro.idl.IdlFile;
import org.apache.avro.idl.IdlLexer;
import org.apache.avro.idl.IdlReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads IDL files and what they import. Apache Avro would look for an import on the class path and knows no import
 * roots, so imports are followed here, and it gets each file without them.
 */
final class IdlFiles {
    private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:.*");

    private final List<Path> importRoots;
    private final LateContext context = new LateContext();
    private final Set<Path> seen = new HashSet<>();

    private IdlFiles(List<Path> importRoots) {
        this.importRoots = importRoots;
    }

    /** Leaves names unresolved until every file is read, so that their order does not matter. */
    private static final class LateContext extends ParseContext {
        private boolean complete;

        @Override
        public List<Schema> resolveAllSchemas() {
            return complete ? super.resolveAllSchemas() : List.of();
        }
    }

    /** What one file holds. Its main type can be asked for only at the end. */
    private record Content(Supplier<@Nullable Schema> main, Set<String> names) {}

    /** Gives the linker every type of the files, and returns the first file. */
    static Parsing.Source read(List<Path> files, List<Path> importRoots, Linker linker) {
        IdlFiles reader = new IdlFiles(importRoots);
        Content first = files.stream()
                .map(file -> reader.read(
                        file,
                        Parsing.hasExtension(file, "avdl")
                                ? IdlLexer.IDL
                                : Parsing.hasExtension(file, "avpr") ? IdlLexer.Protocol : IdlLexer.Schema))
                .toList()
                .get(0);
        reader.context.complete = true;
        reader.context.commit();
        String file = files.get(0).toString();
        // A main type that is named before it is defined stands in the context twice.
        Schema all = Schema.createUnion(
                reader.context.resolveAllSchemas().stream().distinct().toList());
        Set<String> names = linker.add(file, Placed.unmark(SchemaJson.readGenerated(file, all.toString())), "")
                .names();
        Schema main = first.main().get();
        return new Parsing.Source(
                main == null
                        ? null
                        : linker.add(file, Placed.unmark(SchemaJson.readGenerated(file, main.toString())), "")
                                .root(),
                first.names().isEmpty() ? names : first.names(),
                null);
    }

    private Content read(Path file, int kind) {
        String text = SchemaFiles.read(file);
        return Parsing.guarded(file.toString(), () -> {
            try {
                if (!seen.add(file.toRealPath())) {
                    return new Content(() -> null, Set.of());
                }
                String rest = kind == IdlLexer.IDL
                        ? markConstraints(file, followImports(file, text))
                        : SchemaJson.read(file.toString(), text).toString();
                Set<String> before = context.typesByName().keySet();
                Supplier<@Nullable Schema> main = parse(rest, kind);
                Set<String> names = new LinkedHashSet<>(context.typesByName().keySet());
                names.removeAll(before);
                return new Content(main, names);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private Supplier<@Nullable Schema> parse(String text, int kind) throws IOException {
        if (kind == IdlLexer.IDL) {
            // Given a stream, the reader has no base against which it could resolve an import.
            IdlFile idl = new IdlReader(context).parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
            return idl::getMainSchema;
        } else if (kind == IdlLexer.Protocol) {
            Protocol.parse(text).getTypes().forEach(context::put);
            return () -> null;
        }
        Schema schema = new Schema.Parser(context).setValidateDefaults(false).parseInternal(text);
        return () -> context.resolve(schema);
    }

    /** Reads the imports, and returns the text with blanks in their place, so that lines and columns stay true. */
    private String followImports(Path file, String text) {
        List<? extends Token> tokens = tokens(file, text);
        int[] characters = text.codePoints().toArray();
        for (int i = 0; i + 3 < tokens.size(); i++) {
            int kind = tokens.get(i + 1).getType();
            if (tokens.get(i).getType() == IdlLexer.Import
                    && (kind == IdlLexer.IDL || kind == IdlLexer.Protocol || kind == IdlLexer.Schema)
                    && tokens.get(i + 2).getType() == IdlLexer.StringLiteral
                    && tokens.get(i + 3).getType() == IdlLexer.Semicolon) {
                read(locate(file, tokens.get(i + 2)), kind);
                // A comment before the import goes too, or it would document the next type.
                int from = i == 0 ? 0 : tokens.get(i - 1).getStopIndex() + 1;
                for (int at = from; at <= tokens.get(i + 3).getStopIndex(); at++) {
                    characters[at] = characters[at] == '\n' ? '\n' : ' ';
                }
            }
        }
        return new String(characters, 0, characters.length);
    }

    /** Returns the text with its place written into each annotation of constraints, since Apache Avro keeps no lines. */
    private static String markConstraints(Path file, String text) {
        List<? extends Token> tokens = tokens(file, text);
        StringBuilder marked = new StringBuilder(text);
        for (int i = tokens.size() - 5; i >= 0; i--) {
            Token at = tokens.get(i);
            if (at.getType() == IdlLexer.At
                    && tokens.get(i + 1).getText().equals(ConstraintReader.CONSTRAINTS)
                    && tokens.get(i + 3).getType() == IdlLexer.LBrace
                    && tokens.get(i + 4).getType() != IdlLexer.RBrace) {
                String place = file + ":" + at.getLine() + ":" + (at.getCharPositionInLine() + 1);
                marked.insert(
                        text.offsetByCodePoints(0, tokens.get(i + 3).getStopIndex() + 1),
                        TextNode.valueOf(Placed.MARK) + ":" + TextNode.valueOf(place) + ",");
            }
        }
        return marked.toString();
    }

    private static List<? extends Token> tokens(Path file, String text) {
        IdlLexer lexer = new IdlLexer(CharStreams.fromString(text));
        lexer.removeErrorListeners();
        lexer.addErrorListener(new BaseErrorListener() {
            @Override
            public void syntaxError(
                    Recognizer<?, ?> source,
                    Object symbol,
                    int line,
                    int column,
                    String reason,
                    RecognitionException e) {
                throw new SchemaException(place(file, line, column) + Faults.show(reason));
            }
        });
        return lexer.getAllTokens().stream()
                .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL)
                .toList();
    }

    private Path locate(Path file, Token literal) {
        String place = place(file, literal.getLine(), literal.getCharPositionInLine());
        String name = SchemaJson.read(file.toString(), literal.getText()).asText();
        if (URL.matcher(name).matches()) {
            throw new SchemaException(
                    place + "the import " + Faults.quote(name) + " is a URL; save the file, and import it by its path");
        }
        return Stream.concat(
                        Stream.of(file.resolveSibling(name)),
                        importRoots.stream().map(root -> root.resolve(name)))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new SchemaException(place + "cannot find the import " + Faults.quote(name)
                        + "; put it beside this file, or give its folder as an import root (-I)"));
    }

    private static String place(Path file, int line, int column) {
        return file + ":" + line + ":" + (column + 1) + ": ";
    }
}
