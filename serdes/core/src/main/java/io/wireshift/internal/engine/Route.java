package io.wireshift.internal.engine;

import io.wireshift.Limits;
import io.wireshift.internal.derive.Restating;
import io.wireshift.internal.plan.Mapping;
import io.wireshift.spi.Format;
import io.wireshift.spi.ParsedSchema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the user said about a re-encoding.
 *
 * @param target null if records are read as values
 * @param lenientMapping the mapping may name what this version of the source schema lacks
 * @param projects the target is a reader's choice of fields, so to pass over the others is no loss
 */
public record Route(
        Side source,
        @Nullable Side target,
        Mapping mapping,
        boolean lenientMapping,
        boolean allowAll,
        List<String> allowedPaths,
        Limits limits,
        boolean projects,
        Checking checking) {

    /** Returns a route with no mapping. */
    public static Route of(Side source, Side target, boolean allowAll, List<String> allowedPaths, Limits limits) {
        return new Route(source, target, Mapping.NONE, false, allowAll, allowedPaths, limits, false, Checking.DEFAULT);
    }

    /** Returns this route as that of a reader who wants no more than the target has. */
    public Route projecting() {
        return new Route(source, target, mapping, lenientMapping, allowAll, allowedPaths, limits, true, checking);
    }

    /** Returns the route with constraints checked in another way. */
    public Route with(Checking other) {
        return new Route(source, target, mapping, lenientMapping, allowAll, allowedPaths, limits, projects, other);
    }

    /** Returns the route that reads the source's records as values. */
    public Route toValues() {
        return new Route(source, null, Mapping.NONE, false, allowAll, allowedPaths, limits, false, checking);
    }

    /** Returns the route that judges the source's records, as their schema's standard would. */
    public Route toVerdicts() {
        ParsedSchema literal =
                SchemaWork.run(source.schema().name(), source.schema().parsed()::literal);
        Side side = literal.equals(source.schema().parsed())
                ? source
                : new Side(source.format(), Restating.withRulesOf(source.schema(), literal));
        return new Route(side, null, Mapping.NONE, false, allowAll, allowedPaths, limits, false, checking);
    }

    /** Tells whether both sides are encodings of one schema, so that nothing needs lifting. */
    boolean sharesSchema() {
        return target != null
                && mapping.isEmpty()
                && !source.format().takesAnySchema()
                && !target.format().takesAnySchema()
                && source.schema().equals(target.schema());
    }

    /** Tells whether the target's writer can write the source's unknown fields. */
    boolean keepsUnknown() {
        return target != null
                && source.format().unknownFields() == Format.UnknownFields.KEPT
                && source.format().name().equals(target.format().name());
    }
}
