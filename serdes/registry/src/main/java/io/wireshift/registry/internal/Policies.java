package io.wireshift.registry.internal;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The levels and modes of a local registry. A scope is a subject, a context as {@code :.name:}, or null for all. */
final class Policies {
    private final Catalog catalog;

    Policies(Catalog catalog) {
        this.catalog = catalog;
    }

    Policy own(@Nullable String scope) {
        return scope == null ? catalog.policy() : catalog.subject(scope).policy();
    }

    Policy effective(@Nullable String scope) {
        Policy global = catalog.policy();
        Policy context = Contexts.isQualified(scope) ? own(Contexts.qualify(Contexts.of(scope), "")) : Policy.UNSET;
        Policy all = own(scope).over(context).over(global).over(new Policy(Level.BACKWARD, null, Mode.READWRITE));
        return global.mode() == Mode.READONLY_OVERRIDE ? all.withMode(Mode.READONLY_OVERRIDE) : all;
    }

    Level level(@Nullable String scope) {
        return Objects.requireNonNull(effective(scope).level());
    }

    Mode mode(@Nullable String scope) {
        return Objects.requireNonNull(effective(scope).mode());
    }

    void requireWritable(@Nullable String scope) {
        mode(scope).requireWritable(describe(scope));
    }

    /** Sets what the config gives, and keeps the rest. */
    void configure(@Nullable String scope, Policy config) {
        update(scope, old -> {
            requireWritable(scope);
            return config.over(old);
        });
    }

    void removeConfig(@Nullable String scope) {
        update(scope, old -> {
            requireWritable(scope);
            return Policy.UNSET.withMode(old.mode());
        });
    }

    void setMode(@Nullable String scope, @Nullable Mode mode, boolean force) {
        update(scope, old -> {
            if (mode == Mode.IMPORT && mode(scope) != Mode.IMPORT && !force && hasVersions(scope)) {
                throw new Refusal(
                        Refusal.NOT_ALLOWED, describe(scope) + " has schemas. Set force=true to import all the same");
            }
            return old.withMode(mode);
        });
    }

    private boolean hasVersions(@Nullable String scope) {
        return catalog.subjects().stream()
                .filter(subject -> scope == null
                        || subject.name().equals(Contexts.plain(scope))
                        || (Contexts.nameOf(scope).isEmpty()
                                && Contexts.of(scope).equals(Contexts.of(subject.name()))))
                .anyMatch(subject -> !subject.visible(false).isEmpty());
    }

    private void update(@Nullable String scope, UnaryOperator<Policy> change) {
        catalog.change(() -> {
            if (scope == null) {
                catalog.savePolicy(change.apply(catalog.policy()));
            } else {
                Subject.requireValidName(Contexts.plain(scope));
                Subject subject = catalog.subject(scope);
                catalog.save(subject.withPolicy(change.apply(subject.policy())));
            }
            return true;
        });
    }

    private static String describe(@Nullable String scope) {
        return scope == null ? "the registry" : "subject '" + scope + "'";
    }
}
