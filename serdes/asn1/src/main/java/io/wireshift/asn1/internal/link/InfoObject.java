package io.wireshift.asn1.internal.link;

import io.wireshift.asn1.internal.syntax.ModuleParser;
import io.wireshift.asn1.internal.syntax.ModuleSyntax;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.notation.Tokens;
import io.wireshift.internal.notation.ValueNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An information object (X.681): what each of its fields is set to. */
record InfoObject(Map<String, Definition> settings) {
    /** Reads an object of a class. */
    static InfoObject of(ValueNode written, Definition objectClass, Scope scope, String name) {
        if (written instanceof ValueNode.Name reference) {
            return scope.require(reference.module(), reference.name(), reference.at())
                    .object();
        } else if (written instanceof ValueNode.Instance instance) {
            return scope.require(instance).object();
        } else if (written instanceof ValueNode.FromObject from) {
            return field(from, scope).object();
        } else if (written instanceof ValueNode.Braced braced) {
            return new Reading(objectClass, scope, name, braced.tokens(), new LinkedHashMap<>()).read(braced.at());
        }
        throw new NotationError(written.at(), "expected an object of the class " + objectClass.name);
    }

    /** Returns the setting that {@code object.&field} names. */
    static Definition field(ValueNode.FromObject written, Scope scope) {
        return field(
                scope.require(written.object().module(), written.object().name(), written.at()),
                written.fields(),
                written.at());
    }

    static Definition field(Definition object, List<String> fields, Position at) {
        Definition found = object;
        for (String field : fields) {
            Definition next = found.object().settings().get(field);
            if (next == null) {
                throw new NotationError(at, found.name + " does not set " + field);
            }
            found = next;
        }
        return found;
    }

    private record Reading(
            Definition objectClass, Scope scope, String name, Tokens in, Map<String, Definition> settings) {
        private ModuleSyntax.OfClass spec() {
            return (ModuleSyntax.OfClass) objectClass.content;
        }

        InfoObject read(Position at) {
            List<Token> syntax = spec().syntax();
            if (syntax != null) {
                follow(new Tokens(syntax));
            } else {
                for (boolean more = !in.atEnd(); more; more = in.accept(",")) {
                    set(in.expect(Token.Kind.FIELD, "a field such as &id"));
                }
            }
            if (!in.atEnd()) {
                throw in.expected("the end of the object");
            }
            spec().fields().forEach((field, about) -> {
                if (!settings.containsKey(field) && about.fallback() != null) {
                    define(about, about.fallback(), objectClass.scope, about.name());
                } else if (!settings.containsKey(field) && !about.optional()) {
                    throw new NotationError(at, "this object does not set " + field);
                }
            });
            return new InfoObject(settings);
        }

        /** Reads along WITH SYNTAX. A group in brackets is there if its first word is. */
        private void follow(Tokens syntax) {
            while (!syntax.atEnd()) {
                Token next = syntax.next();
                if (next.is("[")) {
                    boolean there = syntax.peek().kind() == Token.Kind.FIELD
                            ? !in.atEnd()
                            : syntax.peek().is("[")
                                    || in.peek().is(syntax.peek().text());
                    for (int level = there ? 0 : 1; level > 0 && !syntax.atEnd(); ) {
                        Token skipped = syntax.next();
                        level += skipped.is("[") ? 1 : skipped.is("]") ? -1 : 0;
                    }
                } else if (next.kind() == Token.Kind.FIELD) {
                    set(next);
                } else if (!next.is("]")) {
                    in.expect(next.text());
                }
            }
        }

        private void set(Token field) {
            ModuleSyntax.FieldSpec about = spec().fields().get(field.text());
            if (about == null) {
                throw new NotationError(field.at(), objectClass.name + " has no field " + field.text());
            }
            Token first = in.peek();
            ModuleSyntax.Content setting = isBeforeNextSetting(first)
                    ? new ModuleSyntax.OfValue(
                            new ValueNode.Name(first.at(), null, in.next().text()))
                    : ModuleParser.setting(in, about.holdsType());
            define(about, setting, scope, first);
        }

        /** Braces after a name that takes no parameters start the next field's setting. */
        private boolean isBeforeNextSetting(Token name) {
            if (!name.isLower() || !in.peek(1).is("{")) {
                return false;
            }
            Definition found = scope.find(null, name.text(), name.at());
            return found == null || found.parameters.isEmpty();
        }

        private void define(ModuleSyntax.FieldSpec about, ModuleSyntax.Content setting, Scope where, Token place) {
            String field = about.name().text();
            String title = (Character.isUpperCase(field.charAt(1)) ? TypeLinker.pascal(name) : TypeLinker.camel(name))
                    + TypeLinker.pascal(field.substring(1));
            settings.put(
                    field,
                    new Definition(
                            title,
                            new ModuleSyntax.Assignment(place, List.of(), about.governor(), setting),
                            where,
                            objectClass.scope));
        }
    }
}
