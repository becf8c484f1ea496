package io.wireshift.thrift.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.text.Problems;
import io.wireshift.internal.text.Spelling;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the names in a schema's files, and turns its definitions into the model's types. */
final class Linker {
    /** The name of the group that a union's fields are in. */
    private static final String UNION = "kind";
    /** Stands for a type that has been reported as wrong. */
    static final Type FAULTY = SimpleType.ANY;

    private final Problems problems;
    private final IdentityHashMap<Syntax.Definition, NamedType> named = new IdentityHashMap<>();
    private final IdentityHashMap<Syntax.Definition, Service> services = new IdentityHashMap<>();
    private final Set<Syntax.Definition> resolving = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<RecordType, Scope.Found> origins = new LinkedHashMap<>();
    private final Map<RecordType, List<Field>> outlines = new HashMap<>();
    private final Set<String> fullNames = new HashSet<>();
    private final Literals literals;

    /** Links every file. What is wrong with them is in {@code problems} afterwards. */
    Linker(List<Scope> files, Problems problems) {
        this.problems = problems;
        this.literals = new Literals(outlines, problems);
        files.forEach(file -> file.definitions().forEach(definition -> declare(file, definition)));
        // A default may be a struct, so all structs get their fields' types before any gets its defaults.
        origins.forEach((record, origin) -> {
            Syntax.Struct struct = (Syntax.Struct) origin.definition();
            outlines.put(
                    record,
                    outline(origin.scope(), struct.members(), struct.keyword().equals("union")));
        });
        origins.forEach((record, origin) -> define(
                record,
                origin.scope(),
                ((Syntax.Struct) origin.definition()).members(),
                requireNonNull(outlines.get(record))));
        for (Scope file : files) {
            for (Syntax.Definition definition : file.definitions()) {
                if (definition instanceof Syntax.Typedef typedef) {
                    typedef(file, typedef);
                }
            }
        }
    }

    /** Returns where each struct is defined. */
    Map<RecordType, Scope.Found> origins() {
        return origins;
    }

    List<NamedType> declarations(Scope file) {
        return file.definitions().stream()
                .map(named::get)
                .filter(Objects::nonNull)
                .toList();
    }

    Map<String, Value> constants(Scope file) {
        Map<String, Value> constants = new LinkedHashMap<>();
        for (Syntax.Definition definition : file.definitions()) {
            if (definition instanceof Syntax.Const constant) {
                Value value = literals.checked(file, constant.value(), type(file, constant.type()));
                if (value != null) {
                    constants.put(constant.name().text(), value);
                }
            }
        }
        return constants;
    }

    List<Service> services(Scope file) {
        return file.definitions().stream()
                .filter(Syntax.Interface.class::isInstance)
                .map(definition -> service(file, (Syntax.Interface) definition))
                .toList();
    }

    /** Returns the type that a definition of one gives. */
    Type type(Scope.Found found) {
        return found.definition() instanceof Syntax.Typedef typedef
                ? typedef(found.scope(), typedef)
                : requireNonNull(named.get(found.definition()));
    }

    private void declare(Scope file, Syntax.Definition definition) {
        if (definition instanceof Syntax.Struct struct) {
            RecordType record = new RecordType(
                    declaration(file, struct.name(), struct.doc(), struct.annotations()), RecordType.Identity.NUMBER);
            named.put(struct, record);
            origins.put(record, new Scope.Found(file, struct));
        } else if (definition instanceof Syntax.Enumeration enumeration) {
            named.put(enumeration, enumeration(file, enumeration));
        }
    }

    /** Two files may share a namespace and a name, and the model knows a type by those alone. */
    private Declaration declaration(Scope file, Token name, String doc, Annotations annotations) {
        String namespace = file.namespace();
        while (!fullNames.add(namespace + "." + name.text())) {
            namespace += (namespace.isEmpty() ? "" : ".")
                    + file.stem()
                    + (file.stem().isEmpty() ? "_" : "");
        }
        return new Declaration(
                namespace, name.text(), List.of(), doc, annotations.notes(), annotations.reserved(problems));
    }

    private EnumType enumeration(Scope file, Syntax.Enumeration syntax) {
        Map<Integer, List<Token>> byNumber = new LinkedHashMap<>();
        distinct(syntax.symbols().stream().map(Syntax.Symbol::name).toList());
        syntax.symbols()
                .forEach(symbol -> byNumber.computeIfAbsent(symbol.number(), unused -> new ArrayList<>())
                        .add(symbol.name()));
        List<EnumType.Symbol> symbols = new ArrayList<>();
        byNumber.forEach((number, names) -> symbols.add(new EnumType.Symbol(
                names.get(0).text(),
                number,
                names.stream().skip(1).map(Token::text).toList(),
                names.get(0).doc())));
        Declaration declaration = declaration(file, syntax.name(), syntax.doc(), syntax.annotations());
        return new EnumType(declaration, symbols, true, !declaration.notes().containsKey(Notes.CLOSED), null);
    }

    private void distinct(List<Token> names) {
        Set<String> seen = new HashSet<>();
        names.stream()
                .filter(name -> !seen.add(name.text()))
                .forEach(name -> problems.add(name.at(), name + " is here twice; rename one"));
    }

    private List<Field> outline(Scope file, List<Syntax.Member> members, boolean union) {
        distinct(members.stream().map(Syntax.Member::name).toList());
        Map<Integer, Token> ids = new HashMap<>();
        List<Field> fields = new ArrayList<>();
        for (Syntax.Member member : members) {
            Token other = ids.putIfAbsent(member.id(), member.name());
            if (other != null) {
                problems.add(
                        member.name().at(),
                        member.name() + " has the id " + member.id() + ", as " + other + " does; give it another");
            }
            fields.add(new Field(
                            member.name().text(),
                            type(file, member.type()),
                            member.required() && !union ? Field.Presence.REQUIRED : Field.Presence.OPTIONAL)
                    .withNumber(member.id())
                    .withChoice(union ? UNION : null)
                    .withDoc(member.doc())
                    .withNotes(member.annotations().notes()));
        }
        return fields;
    }

    private RecordType define(RecordType record, Scope file, List<Syntax.Member> members, List<Field> outline) {
        List<Field> fields = new ArrayList<>();
        for (int i = 0; i < outline.size(); i++) {
            Syntax.Member member = members.get(i);
            Field field = outline.get(i);
            Validators validators = new Validators(file, literals, problems);
            fields.add(field.withDefault(
                            member.initial() == null ? null : literals.checked(file, member.initial(), field.type()))
                    .withConstraint(validators
                            .ofField(member.annotations(), field, outline, record)
                            .and(constraint(file, member.type(), field.type()))));
        }
        return record.define(fields);
    }

    /** Returns what the annotations of a type, of its parts and of the typedefs behind it demand. */
    private Constraint constraint(Scope file, Syntax.TypeUse use, Type type) {
        if (type.equals(FAULTY)) {
            return Constraint.anything();
        }
        Constraint set = new Validators(file, literals, problems).ofType(use.annotations(), type);
        for (int i = 0; i < use.parts().size(); i++) {
            Constraint part =
                    constraint(file, use.parts().get(i), Types.parts(type).get(i));
            Constraint.Aspect aspect = type instanceof ListType
                    ? Constraint.Aspect.ELEMENTS
                    : i == 0 ? Constraint.Aspect.KEYS : Constraint.Aspect.VALUES;
            set = part.isAnything() ? set : set.and(new Constraint.Of(aspect, part));
        }
        Scope.Found found = use.parts().isEmpty() ? file.type(use.name().text()) : null;
        if (found != null && found.definition() instanceof Syntax.Typedef typedef) {
            set = set.and(new Validators(found.scope(), literals, problems).ofType(typedef.annotations(), type))
                    .and(constraint(found.scope(), typedef.type(), type));
        }
        return set;
    }

    private Type type(Scope file, Syntax.TypeUse use) {
        Token name = use.name();
        problems.expand(name.at());
        List<Type> parts = use.parts().stream().map(part -> type(file, part)).toList();
        if (!parts.isEmpty()) {
            return name.is("map")
                    ? new MapType(parts.get(0), parts.get(1))
                    : new ListType(parts.get(0), name.is("set"));
        }
        // A file from before Thrift had uuid may define a type of that name.
        Scope.Found found = file.type(name.text());
        Type type = found != null ? type(found) : BaseTypes.named(name.text());
        if (type == null) {
            List<String> known = new ArrayList<>(file.typeNames());
            known.addAll(BaseTypes.names());
            problems.add(name.at(), "there is no type " + name + Spelling.hint(name.text(), known));
            return FAULTY;
        }
        return type;
    }

    private Type typedef(Scope file, Syntax.Typedef typedef) {
        if (!resolving.add(typedef)) {
            problems.add(typedef.name().at(), typedef.name() + " is defined by itself; put a struct between");
            return FAULTY;
        }
        Type type = type(file, typedef.type());
        resolving.remove(typedef);
        return type;
    }

    private Service service(Scope file, Syntax.Interface syntax) {
        Service service = services.get(syntax);
        if (service == null) {
            resolving.add(syntax);
            distinct(syntax.calls().stream().map(Syntax.Call::name).toList());
            service = new Service(
                    new Declaration(file.namespace(), syntax.name().text()).fullName(),
                    syntax.parent() == null ? null : parent(file, syntax.parent()),
                    syntax.calls().stream()
                            .map(call -> method(file, syntax, call))
                            .toList());
            resolving.remove(syntax);
            services.put(syntax, service);
        }
        return service;
    }

    private @Nullable Service parent(Scope file, Token name) {
        Scope.Found found = file.service(name.text());
        if (found == null || resolving.contains(found.definition())) {
            problems.add(name.at(), found == null ? "there is no service " + name : name + " extends itself");
            return null;
        }
        return service(found.scope(), (Syntax.Interface) found.definition());
    }

    private Service.Method method(Scope file, Syntax.Interface service, Syntax.Call call) {
        String prefix = service.name().text() + "." + call.name().text();
        if (call.oneway() && !call.thrown().isEmpty()) {
            problems.add(call.name().at(), call.name() + " is oneway, so it cannot throw");
        }
        List<Field> results = new ArrayList<>();
        if (call.result() != null) {
            results.add(new Field("success", type(file, call.result()), Field.Presence.OPTIONAL).withNumber(0));
        }
        outline(file, call.thrown(), false).forEach(field -> results.add(field.withPresence(Field.Presence.OPTIONAL)));
        return new Service.Method(
                call.name().text(),
                call.oneway(),
                define(
                        new RecordType(new Declaration(file.namespace(), prefix + "_args"), RecordType.Identity.NUMBER),
                        file,
                        call.arguments(),
                        outline(file, call.arguments(), false)),
                new RecordType(new Declaration(file.namespace(), prefix + "_result"), RecordType.Identity.NUMBER)
                        .define(results));
    }
}
