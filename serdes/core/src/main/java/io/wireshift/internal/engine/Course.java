package io.wireshift.internal.engine;

import io.wireshift.Schema;
import io.wireshift.internal.derive.Lifting;
import io.wireshift.internal.derive.Restating;
import io.wireshift.internal.objects.Untied;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import org.jspecify.annotations.Nullable;

/**
 * A route as a pipeline runs it. A side's rows may be of a wider type than its schema's, in which the ranges that a derived
 * schema notes are constraints. Each such type is null if the side has its schema's own.
 */
record Course(
        Route route, @Nullable Type widerSource, @Nullable Type widerTarget) {
    /** Returns the usual course. Where nothing is lifted, no conversion would see a noted range, so the checks must. */
    static Course of(Route route) {
        return route.sharesSchema() && route.mapping().payloads().isEmpty()
                ? widened(route, route.source(), route.target())
                : new Course(route, null, null);
    }

    /**
     * Returns the course on which whatever can be a constraint is one, or null if that is the usual one. Bounds, symbols and
     * required members are usually types, which is faster and derives better, but a type has no leniency.
     */
    static @Nullable Course loosened(Route route) {
        if (route.sharesSchema() || !route.mapping().payloads().isEmpty()) {
            return null;
        }
        Side target = route.target();
        // A binary format would write a literal type in another form.
        if (target != null && (target.format().isText() || target.format() instanceof ObjectFormat)) {
            target = literal(target);
        }
        Course loose = widened(route, literal(route.source()), target);
        return loose.equals(new Course(route, null, null)) ? null : loose;
    }

    /** Returns a side's wider type, or null if it has none or its objects cannot follow. */
    static @Nullable Type wider(Side side) {
        boolean tied = side.format() instanceof ObjectFormat objects
                && objects.takesAnySchema()
                && !(objects.binding() instanceof Untied);
        Type type = tied ? null : Lifting.widely(side.schema().parsed().declared());
        return type != null && side.format().takesAnySchema() ? Types.plain(type) : type;
    }

    private static Course widened(Route route, Side source, @Nullable Side target) {
        Type from = wider(source);
        Type to = target == null ? null : wider(target);
        return new Course(
                new Route(
                        holding(source, from),
                        target == null ? null : holding(target, to),
                        route.mapping(),
                        route.lenientMapping(),
                        route.allowAll(),
                        route.allowedPaths(),
                        route.limits(),
                        route.projects(),
                        route.checking()),
                from,
                to);
    }

    private static Side holding(Side side, @Nullable Type type) {
        return type != null
                        && side.format() instanceof ObjectFormat objects
                        && objects.binding() instanceof Untied untied
                ? new Side(new ObjectFormat(untied.holding(type)), side.schema())
                : side;
    }

    /** Returns a side with its schema's {@linkplain ParsedSchema#literal literal} form, if its rows can be of that. */
    private static Side literal(Side side) {
        ParsedSchema parsed = side.schema().parsed().literal();
        if (parsed.equals(side.schema().parsed())
                || (side.format() instanceof ObjectFormat objects && !(objects.binding() instanceof Untied))) {
            return side;
        }
        Schema literal = Restating.withRulesOf(side.schema(), parsed);
        return holding(new Side(side.format(), literal), literal.type());
    }
}
