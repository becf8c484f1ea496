package io.wireshift.thrift.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.RootStruct;
import io.wireshift.spi.Contents;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Thrift schema, and the struct that a whole record is. */
public final class ThriftSchema implements ParsedSchema {
    private final SchemaLanguage language;
    private final Scope main;
    private final Map<RecordType, Scope.Found> origins;
    private final List<NamedType> declarations;
    private final Map<String, Value> constants;
    private final List<Service> services;
    private final RecordType root;

    ThriftSchema(SchemaLanguage language, SchemaText text, @Nullable String typeName) {
        this(
                language,
                text,
                (file, linker) -> typeName == null ? file.mainStruct() : file.structCalled(typeName, linker));
    }

    private ThriftSchema(ThriftSchema file, RecordType root) {
        this.language = file.language;
        this.main = file.main;
        this.origins = file.origins;
        this.declarations = file.declarations;
        this.constants = file.constants;
        this.services = file.services;
        this.root = root;
    }

    private ThriftSchema(
            SchemaLanguage language, SchemaText text, BiFunction<ThriftSchema, Linker, RecordType> chooser) {
        Problems problems = new Problems();
        List<Scope> files = Scope.of(text, problems);
        // Names are not resolved in a text that did not parse, since most of their faults would be echoes.
        problems.check();
        Linker linker = new Linker(files, problems);
        this.language = language;
        this.main = files.get(0);
        this.origins = linker.origins();
        this.declarations = linker.declarations(main);
        this.constants = Collections.unmodifiableMap(linker.constants(main));
        this.services = linker.services(main);
        problems.check();
        this.root = chooser.apply(this, linker);
    }

    /** Reads a file that need have no main struct. */
    static ThriftSchema withoutRoot(SchemaLanguage language, SchemaText text) {
        RecordType none = new RecordType(new Declaration("", ""), RecordType.Identity.NUMBER).define(List.of());
        return new ThriftSchema(language, text, (unused, linker) -> none);
    }

    /** Returns a file's structs and methods. It need have no main struct. */
    static Contents contents(SchemaLanguage language, SchemaText text) {
        ThriftSchema file = withoutRoot(language, text);
        List<Contents.Method> methods = new ArrayList<>();
        for (Service service : file.services) {
            for (Service owner = service; owner != null; owner = owner.parent()) {
                owner.methods()
                        .forEach(method -> methods.add(new Contents.Method(
                                service.name() + "." + method.name(),
                                method.oneway() ? "one-way" : "two-way",
                                new ThriftSchema(file, method.arguments()),
                                new ThriftSchema(file, method.result()))));
            }
        }
        return new Contents(
                file.declarations.stream()
                        .filter(RecordType.class::isInstance)
                        .<ParsedSchema>map(struct -> new ThriftSchema(file, (RecordType) struct))
                        .toList(),
                methods);
    }

    /** Takes the root of a derived schema, or else the one struct that no other uses. */
    private RecordType mainStruct() {
        List<RecordType> structs = declarations.stream()
                .filter(RecordType.class::isInstance)
                .map(RecordType.class::cast)
                .toList();
        Set<Type> used = new HashSet<>();
        structs.forEach(struct -> struct.fields().forEach(field -> addUsed(field.type(), struct, used)));
        List<RecordType> unused =
                structs.stream().filter(struct -> !used.contains(struct)).toList();
        return Stream.of(
                        structs.stream()
                                .filter(struct -> struct.declaration().notes().containsKey(Notes.RULES))
                                .toList(),
                        unused,
                        unused.stream()
                                .filter(struct -> !syntax(struct).keyword().equals("exception"))
                                .toList())
                .filter(candidates -> candidates.size() == 1)
                .map(candidates -> candidates.get(0))
                .findFirst()
                .orElseThrow(() -> RootStruct.undecided(text().name(), structs.isEmpty() ? origins.keySet() : structs));
    }

    private static void addUsed(Type type, RecordType user, Set<Type> used) {
        if (!(type instanceof RecordType)) {
            Types.parts(type).forEach(part -> addUsed(part, user, used));
        } else if (!type.equals(user)) {
            used.add(type);
        }
    }

    private RecordType structCalled(String name, Linker linker) {
        Scope.Found visible = main.type(name);
        if (visible == null
                || origins.keySet().stream()
                        .anyMatch(struct -> struct.declaration().fullName().equals(name))) {
            return RootStruct.called(text().name(), name, origins.keySet());
        } else if (linker.type(visible) instanceof RecordType struct) {
            return struct;
        }
        throw new SchemaException(text().name() + ": " + Faults.quote(name)
                + " is no struct, union or exception, and a record must be one");
    }

    Syntax.Struct syntax(RecordType struct) {
        return (Syntax.Struct) requireNonNull(origins.get(struct)).definition();
    }

    SchemaText fileOf(RecordType struct) {
        return requireNonNull(origins.get(struct)).scope().text();
    }

    /** Returns the services of the main file. */
    public List<Service> services() {
        return services;
    }

    @Override
    public SchemaLanguage language() {
        return language;
    }

    @Override
    public SchemaText text() {
        return main.text();
    }

    @Override
    public String name() {
        return root.declaration().fullName();
    }

    @Override
    public RecordType declared() {
        return root;
    }

    @Override
    public List<NamedType> declarations() {
        return declarations;
    }

    @Override
    public Map<String, String> notes() {
        return root.declaration().notes();
    }

    @Override
    public Map<String, Value> constants() {
        return constants;
    }
}
