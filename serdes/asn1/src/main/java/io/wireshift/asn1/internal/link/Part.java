package io.wireshift.asn1.internal.link;

import io.wireshift.Value;
import io.wireshift.asn1.internal.syntax.TypeSyntax;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.internal.notation.ValueNode;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A component whose type and default are linked on first use, so that structures may contain each other. */
final class Part implements Component {
    final TypeSyntax.Member written;
    final Scope scope;
    final Supplier<Structure> owner;

    /** The component in whose type the owner is written, if it is not at the top of an assignment. */
    final @Nullable Part outer;

    boolean keyed;

    private final int index;
    private final Lazy<AsnType> type;
    private final @Nullable Lazy<Value> fallback;

    /** Makes a component whose type {@code linking} gives. */
    Part(
            int index,
            TypeSyntax.Member written,
            Scope scope,
            Supplier<Structure> owner,
            @Nullable Part outer,
            Function<Part, AsnType> linking) {
        this.index = index;
        this.written = written;
        this.scope = scope;
        this.owner = owner;
        this.outer = outer;
        this.type = new Lazy<>(written.at(), name(), () -> linking.apply(this));
        ValueNode value = written.fallback();
        this.fallback =
                value == null ? null : new Lazy<>(value.at(), name(), () -> new Valuer(type(), scope).value(value));
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public String name() {
        return String.valueOf(written.name());
    }

    @Override
    public AsnType type() {
        return type.get();
    }

    @Override
    public boolean optional() {
        return written.optional();
    }

    @Override
    public @Nullable Value fallback() {
        return fallback == null ? null : fallback.get();
    }

    @Override
    public boolean mayBeOmitted() {
        return optional() || fallback != null;
    }

    @Override
    public int markers() {
        return written.markers();
    }

    @Override
    public int group() {
        return written.group();
    }

    @Override
    public boolean isKeyed() {
        return keyed;
    }

    @Override
    public String doc() {
        return written.doc();
    }
}
