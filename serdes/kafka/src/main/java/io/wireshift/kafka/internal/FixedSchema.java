package io.wireshift.kafka.internal;

import io.wireshift.Schema;
import io.wireshift.Validation;
import io.wireshift.internal.engine.ObjectPassages.Decoder;
import io.wireshift.internal.engine.ObjectPassages.Encoder;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.Binding;
import io.wireshift.internal.objects.ObjectModel;
import io.wireshift.internal.objects.ObjectSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Writes, reads and checks records of the one schema in {@code wireshift.schema}, with no frame and no registry. */
public final class FixedSchema {
    private static final byte[] NO_PREFIX = {};

    private final Settings settings;
    private final ObjectSettings objects;
    private final SideConstraints constraints;
    private final Passages writes;
    private final HeaderNames headerNames;
    private final @Nullable Schema schema;
    private final Memo<Object, Encoder> encoders;
    private final Memo<Object, Encoder> checkers;
    private volatile @Nullable Recent recent;

    private record Recent(Object type, Memo<Object, Encoder> from, Encoder encoder) {}

    /** Reads the settings. */
    public FixedSchema(Map<String, ?> configs, boolean isKey) {
        Map<String, Object> all = new HashMap<>(configs);
        all.put(Keys.URL, "none");
        this.settings = new Settings(all, isKey);
        this.objects = settings.objects();
        this.constraints = new SideConstraints(settings, null);
        this.headerNames = HeaderNames.of(isKey);
        this.writes = new Passages(settings, Validation.WRITE);
        this.schema = settings.schema(Keys.SCHEMA, Keys.TYPE);
        this.encoders = settings.newMemo();
        this.checkers = settings.newMemo();
    }

    /** Returns an object's bytes, and takes any stale schema id out of the headers. */
    public byte[] write(ObjectModel model, @Nullable Headers headers, Object object) {
        if (headers != null) {
            headerNames.replace(headers, null);
        }
        return find(encoders, model, object, binding -> {
                    Side side = side();
                    return writes.of(side.format()).encoder(binding, side);
                })
                .encode(object, NO_PREFIX);
    }

    /** Throws if an object breaks the schema or the side file. With no schema, the side file speaks of the object's own. */
    public void check(ObjectModel model, Object object) {
        find(checkers, model, object, binding -> {
                    Side side =
                            schema != null ? side() : new Side(Plugins.format("json"), constrained(binding.schema()));
                    return writes.of(side.format()).projector(binding, side);
                })
                .encode(object, NO_PREFIX);
    }

    /** Returns what reads the records. */
    public Decoder decoder(ReadAs readAs) {
        Side side = side();
        Schema wanted = settings.schema(Keys.READER_SCHEMA, Keys.READER_TYPE);
        Binding binding = readAs.bind(wanted == null ? side : new Side(side.format(), wanted), null);
        return new Passages(settings, Validation.READ).of(side.format()).decoder(side, binding, wanted != null);
    }

    @SuppressWarnings("ReferenceEquality") // To compare schemas by content is the slow way.
    private Encoder find(
            Memo<Object, Encoder> memo, ObjectModel model, Object object, Function<Binding, Encoder> make) {
        Recent known = recent;
        if (known == null || known.type != model.typeOf(object) || known.from != memo) {
            Encoder encoder = memo.get(
                    model.contentOf(object),
                    () -> make.apply(Objects.requireNonNull(model.bindObject(object, objects))));
            known = new Recent(model.typeOf(object), memo, encoder);
            recent = known;
        }
        return known.encoder;
    }

    private Side side() {
        Schema own = Objects.requireNonNull(schema);
        String format = settings.text(Keys.FORMAT);
        return Side.of(format == null ? Plugins.usualFormat(own.language()) : Plugins.format(format), constrained(own));
    }

    private Schema constrained(Schema plain) {
        return constraints.addTo(plain, plain, () -> "");
    }
}
