package io.wireshift.asn1.internal.link;

import io.wireshift.Value;
import io.wireshift.asn1.internal.syntax.ModuleParser;
import io.wireshift.asn1.internal.syntax.ModuleSyntax;
import io.wireshift.asn1.internal.syntax.TypeParser;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.notation.Tokens;
import io.wireshift.internal.notation.ValueNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that has a name: an assignment, an actual parameter, or the setting of an object's field. */
final class Definition {
    private static final int MOST_DEPTH = 32;

    final String name;
    final Position at;
    final ModuleSyntax.Content content;
    final Scope scope;
    final @Nullable TypeSyntax governor;
    final Scope governorScope;
    final List<ModuleSyntax.Parameter> parameters;
    final String doc;

    private final Map<List<Object>, Definition> instances = new HashMap<>();
    private final Lazy<AsnType> type;
    private final Lazy<Value> value;
    private final Lazy<InfoObject> object;
    private final Lazy<ObjectSet> objects;

    Definition(String name, ModuleSyntax.Assignment written, Scope scope, Scope governorScope) {
        this.name = name;
        this.at = written.name().at();
        this.content = written.content();
        this.governor = written.governor();
        this.parameters = written.parameters();
        this.doc = String.join("\n", written.name().before());
        this.scope = scope;
        this.governorScope = governorScope;
        this.type = new Lazy<>(at, name, this::linkType);
        this.value = new Lazy<>(at, name, () -> new Valuer(governingType(), scope).value(written("a value")));
        this.object = new Lazy<>(at, name, () -> InfoObject.of(written("an object"), governingClass(), scope, name));
        this.objects =
                new Lazy<>(at, name, () -> ObjectSet.of(written("an object set"), governingClass(), scope, name));
    }

    AsnType type() {
        return type.get();
    }

    /** Tells whether its type is being linked right now. */
    boolean isLinking() {
        return type.isRunning();
    }

    Value value() {
        return value.get();
    }

    InfoObject object() {
        return object.get();
    }

    ObjectSet objects() {
        return objects.get();
    }

    /** Tells whether this is a value or an object, and not a type, a class or a set. */
    boolean isSingle() {
        return governor != null && !Character.isUpperCase(name.charAt(0));
    }

    /** Returns the definition of the class that this names, or null if it is no class. */
    @Nullable
    Definition asClass() {
        Definition found = this;
        for (int hops = 0;
                found != null && hops < MOST_DEPTH && !(found.content instanceof ModuleSyntax.OfClass);
                hops++) {
            found = found.content instanceof ModuleSyntax.OfType alias ? named(alias.type(), found.scope) : null;
        }
        return found != null && found.content instanceof ModuleSyntax.OfClass ? found : null;
    }

    /** Returns the class of this object or object set, or null if it is neither. */
    @Nullable
    Definition ofClass() {
        return classNamed(governor, governorScope);
    }

    static @Nullable Definition classNamed(@Nullable TypeSyntax written, Scope scope) {
        Definition named = named(written, scope);
        return named == null ? null : named.asClass();
    }

    private static @Nullable Definition named(@Nullable TypeSyntax written, Scope scope) {
        if (written instanceof TypeSyntax.Reference reference
                && reference.fields().isEmpty()) {
            Definition found = scope.find(reference.module(), reference.name(), reference.at());
            return found == null ? null : found.instance(reference, scope);
        }
        return null;
    }

    private Definition governingClass() {
        Definition found = ofClass();
        if (found == null) {
            throw new NotationError(at, name + " is used as an object or an object set, but is neither");
        }
        return found;
    }

    AsnType governingType() {
        if (governor == null) {
            throw wrongUse("a value");
        }
        return new TypeLinker(governorScope, null).link(governor, TypeLinker.pascal(name), "");
    }

    private ValueNode written(String use) {
        if (content instanceof ModuleSyntax.OfValue written) {
            return written.value();
        }
        throw wrongUse(use);
    }

    private NotationError wrongUse(String use) {
        return content instanceof ModuleSyntax.Broken broken
                ? broken.fault()
                : new NotationError(at, name + " is used as " + use + ", but is none");
    }

    private AsnType linkType() {
        if (content instanceof ModuleSyntax.OfType written) {
            return new TypeLinker(scope, null).link(written.type(), name, doc);
        } else if (!isSingle() && written("a type") instanceof ValueNode.Braced set) {
            return Subtypes.narrow(
                    governingType(), TypeParser.sets(set.tokens()).sets(), scope);
        }
        throw wrongUse("a type");
    }

    /** Returns this definition with a reference's actual parameters. The same actuals give the same instance. */
    Definition instance(TypeSyntax.Reference reference, Scope user) {
        List<List<Token>> arguments = reference.arguments();
        if (content instanceof ModuleSyntax.Broken broken) {
            throw broken.fault();
        } else if (arguments.size() != parameters.size()) {
            throw new NotationError(
                    reference.at(), name + " takes " + parameters.size() + " parameters, but has " + arguments.size());
        } else if (arguments.isEmpty()) {
            return this;
        }
        List<Object> key =
                arguments.stream().map(argument -> identity(argument, user)).toList();
        Definition known = instances.get(key);
        if (known != null) {
            return known;
        } else if (user.depth >= MOST_DEPTH || !scope.linker.mayInstantiate()) {
            throw new NotationError(reference.at(), "the parameters of " + name + " grow without end");
        }
        Scope inner = new Scope(scope.linker, scope.module, scope, user.depth + 1);
        StringBuilder title = new StringBuilder(name);
        for (int i = 0; i < arguments.size(); i++) {
            Definition actual = key.get(i) instanceof Definition passed
                    ? passed
                    : actual(parameters.get(i), arguments.get(i), user, inner);
            inner.names.put(parameters.get(i).name().text(), actual);
            title.append('-').append(TypeLinker.pascal(actual.name));
        }
        Token renamed = new Token(Token.Kind.WORD, name, at, 0, List.of(doc), "");
        Definition made = new Definition(
                title.toString(), new ModuleSyntax.Assignment(renamed, List.of(), governor, content), inner, inner);
        instances.put(key, made);
        return made;
    }

    /** A parameter that is only passed on stays itself, so that a type may contain its own instance. */
    private static Object identity(List<Token> argument, Scope user) {
        boolean braced = argument.size() == 4
                && argument.get(0).is("{")
                && argument.get(1).isUpper();
        Definition passed = braced || argument.size() == 2
                ? user.parameter(argument.get(braced ? 1 : 0).text())
                : null;
        boolean usesParameters = argument.stream().anyMatch(token -> user.parameter(token.text()) != null);
        return passed != null
                ? passed
                : List.of(
                        usesParameters ? user : user.moduleName(),
                        argument.stream()
                                .map(token -> token.kind() + token.text())
                                .toList());
    }

    private static Definition actual(ModuleSyntax.Parameter formal, List<Token> argument, Scope user, Scope inner) {
        Tokens in = new Tokens(argument);
        ModuleSyntax.Content setting = ModuleParser.setting(in, formal.governor() == null);
        if (!in.atEnd()) {
            throw in.expected("the end of the parameter");
        }
        String word = argument.stream()
                .filter(token -> token.kind() == Token.Kind.WORD || token.kind() == Token.Kind.NUMBER)
                .map(Token::text)
                .findFirst()
                .orElse(formal.name().text());
        Token place = new Token(Token.Kind.WORD, word, argument.get(0).at(), 0, List.of(), "");
        String name = formal.name().isUpper() ? TypeLinker.pascal(word) : TypeLinker.camel(word);
        return new Definition(
                name, new ModuleSyntax.Assignment(place, List.of(), formal.governor(), setting), user, inner);
    }
}
