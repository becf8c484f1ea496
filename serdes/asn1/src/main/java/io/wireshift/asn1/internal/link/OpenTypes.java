package io.wireshift.asn1.internal.link;

import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.asn1.internal.syntax.ModuleSyntax;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.SetNode;
import io.wireshift.spi.model.RecordType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Links {@code CLASS.&Type ({Objects}{@key})} (X.682) to the types that its key can select. */
record OpenTypes(TypeSyntax.Reference field, SetNode.Table table, TypeLinker site, String name) {
    /** A key, and the field of the class that it is a value of. */
    private record Found(Body.Key key, String field) {}

    AsnType link(AsnType open) {
        Scope scope = site.scope();
        Definition objectClass = scope.require(field).asClass();
        Part within = site.within();
        if (objectClass == null || field.fields().size() > 1) {
            return open;
        } else if (within == null) {
            throw new NotationError(table.at(), "@ can name a component only from inside a SEQUENCE, SET or CHOICE");
        } else if (!Character.isUpperCase(field.fields().get(0).charAt(1))) {
            return open;
        }
        List<Found> keys = table.keys().stream().map(path -> key(path, within)).toList();
        ObjectSet set = ObjectSet.of(table.objects(), objectClass, scope, name);
        Linker.Named named = scope.linker.declare(scope, name, "");
        List<Component> alternatives = new ArrayList<>();
        Structure choice = new Structure(
                Structure.Form.CHOICE,
                set.extensible(),
                new RecordType(named.declaration(), RecordType.Identity.NAME),
                () -> alternatives);
        Map<Object, Integer> indexes = new HashMap<>();
        Map<List<Value>, Integer> selections = new LinkedHashMap<>();
        for (InfoObject object : set.objects()) {
            Definition setting = object.settings().get(field.fields().get(0));
            List<Value> values = keys.stream()
                    .map(key -> object.settings().get(key.field()))
                    .filter(Objects::nonNull)
                    .map(Definition::value)
                    .toList();
            if (setting != null && values.size() == keys.size()) {
                int index = indexes.computeIfAbsent(identity(setting), unused -> add(setting, choice, alternatives));
                if (selections.computeIfAbsent(values, unused -> index) != index) {
                    throw new NotationError(
                            setting.at, "two objects of a set have the key " + values + " and different types");
                }
            }
        }
        scope.linker.add(choice, named, false);
        return open.with(new Body.Open(choice, keys.stream().map(Found::key).toList(), selections));
    }

    private static TypeSyntax written(Definition setting) {
        return ((ModuleSyntax.OfType) setting.content).type();
    }

    /** Objects that name one type share an alternative. */
    private static Object identity(Definition setting) {
        Definition named = written(setting) instanceof TypeSyntax.Reference reference
                        && reference.arguments().isEmpty()
                        && reference.fields().isEmpty()
                ? setting.scope.find(reference.module(), reference.name(), reference.at())
                : null;
        return named == null ? setting : named;
    }

    private static int add(Definition setting, Structure choice, List<Component> alternatives) {
        String wanted = written(setting) instanceof TypeSyntax.Reference reference
                ? TypeLinker.camel(reference.name())
                : written(setting) instanceof TypeSyntax.Builtin builtin
                        ? builtin.keyword().toLowerCase(Locale.ROOT).replace(' ', '-')
                        : TypeLinker.camel(setting.name);
        String name = wanted;
        for (int n = 2; choice.component(name) != null; n++) {
            name = wanted + "-" + n;
        }
        TypeSyntax.Member member = new TypeSyntax.Member(setting.at, name, written(setting), false, null, 0, 0, "");
        alternatives.add(
                new Part(alternatives.size(), member, setting.scope, () -> choice, null, part -> setting.type()));
        return alternatives.size() - 1;
    }

    /** With no dot a path starts at the outermost structure of the assignment; with one, at the innermost. */
    private Found key(String path, Part within) {
        String names = path.replaceFirst("^\\.+", "");
        int dots = path.length() - names.length();
        Part level = within;
        int up = 0;
        for (level.keyed = true; level.outer != null && (dots == 0 || up < dots - 1); up++) {
            level = level.outer;
            level.keyed = true;
        }
        Body body = level.owner.get();
        Part key = null;
        List<Integer> indexes = new ArrayList<>();
        for (String step : names.split("\\.", -1)) {
            key = body instanceof Structure structure ? (Part) structure.component(step) : null;
            if (key == null) {
                throw new NotationError(table.at(), "@" + path + " names no component");
            }
            indexes.add(key.index());
            body = key.type().body();
        }
        TypeSyntax type = requireNonNull(key).written.type();
        while (type instanceof TypeSyntax.Tagged || type instanceof TypeSyntax.Constrained) {
            type = type instanceof TypeSyntax.Tagged tagged ? tagged.type() : ((TypeSyntax.Constrained) type).type();
        }
        if (!(type instanceof TypeSyntax.Reference reference)
                || reference.fields().isEmpty()) {
            throw new NotationError(
                    table.at(), "@" + path + " must be a field of the class, as in " + field.name() + ".&id");
        }
        // A path that leads back in through the open type's own structures starts from the nearest, which is still
        // being read.
        List<Part> chain =
                Stream.iterate(within, Objects::nonNull, part -> part.outer).toList();
        while (up > 0 && indexes.size() > 1 && indexes.get(0) == chain.get(up).index()) {
            indexes.remove(0);
            up--;
        }
        return new Found(
                new Body.Key(up, indexes, names, key.type()), reference.fields().get(0));
    }
}
