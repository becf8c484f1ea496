package io.wireshift.streams.internal.values;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.sidefile.SideFile;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.Format;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What values are read as, and what they become. {@link Builder} says what each setting means. */
public record Reencoding(
        Format to,
        @Nullable Registry registry,
        @Nullable WriterSchema unframed,
        @Nullable Schema toSchema,
        @Nullable SideFile constraints,
        Consumer<Transcoder.Builder> planOptions,
        @Nullable String subject,
        boolean subjectPerRecordType,
        boolean bare) {

    /** Starts to describe a re-encoding into a format ({@code --to}). */
    public static Builder to(String format) {
        return new Builder(Plugins.target(format));
    }

    /** Returns what the target's schema is derived from: a writer's, with the mapping's payloads as structures. */
    Schema withPayloads(Schema writer) {
        Transcoder.Builder builder = Transcoder.builder();
        planOptions.accept(builder);
        return builder.withPayloads(writer, to.name());
    }

    /** Gathers the settings that have defaults. Its faults are {@link SchemaException}s. */
    public static final class Builder {
        private final Format to;
        private @Nullable Registry registry;
        private @Nullable WriterSchema unframed;
        private @Nullable Schema toSchema;
        private @Nullable SideFile constraints;
        private Consumer<Transcoder.Builder> planOptions = unused -> {};
        private @Nullable String subject;
        private boolean subjectPerRecordType;
        private boolean bare;

        private Builder(Format to) {
            this.to = to;
        }

        /** Sets the registry, which the caller closes. Only bare output from records with no frame needs none. */
        public Builder registry(@Nullable Registry schemas) {
            registry = schemas;
            return this;
        }

        /** Says how to read records that have no frame ({@code --from} and {@code --schema}). */
        public Builder from(String format, Schema schema) {
            unframed = new WriterSchema(Plugins.format(format), schema, null);
            return this;
        }

        /** Sets the user's own target schema ({@code --to-schema}); null for the writer's own or a derived one. */
        public Builder toSchema(@Nullable Schema schema) {
            toSchema = schema;
            return this;
        }

        /**
         * Sets the mapping, allowed losses and limits of each plan. A topic has many writer schemas, so give a mapping
         * by {@link Transcoder.Builder#mappingForAnyVersion}.
         */
        public Builder planOptions(Consumer<Transcoder.Builder> options) {
            planOptions = options;
            return this;
        }

        /** Adds a side file to each schema that a frame names ({@code --constraints}), and so to what is derived from it. */
        public Builder constraints(@Nullable SideFile sideFile) {
            constraints = sideFile;
            return this;
        }

        /** Names the subject of the target schemas ({@code --subject}); null for {@code TARGET-value}. */
        public Builder subject(@Nullable String name) {
            subject = name;
            return this;
        }

        /** Gives each record type the subject {@code TARGET-RECORDNAME} ({@code --subject-per-record-type}). */
        public Builder subjectPerRecordType(boolean each) {
            subjectPerRecordType = each;
            return this;
        }

        /** Writes values with no frame ({@code --bare}). */
        public Builder bare(boolean noFrame) {
            bare = noFrame;
            return this;
        }

        /** Returns the settings, unless they contradict each other. */
        public Reencoding build() {
            if (registry == null && unframed == null) {
                throw new SchemaException("framed records need --registry, and records with no frame need --from");
            }
            if (registry == null && !bare) {
                throw new SchemaException("the target's schema must be registered. Give --registry, or --bare to write "
                        + "values with no frame.");
            }
            if (bare && !to.isText() && toSchema == null && unframed == null) {
                throw bareNeedsOneSchema(to);
            }
            if (subject != null && subjectPerRecordType) {
                throw new SchemaException("give either --subject or --subject-per-record-type, not both");
            }
            return new Reencoding(
                    to, registry, unframed, toSchema, constraints, planOptions, subject, subjectPerRecordType, bare);
        }
    }

    static SchemaException bareNeedsOneSchema(Format to) {
        return new SchemaException("framed records may have many schemas, and bare " + to.name() + " would not say "
                + "which. Give --to-schema, or leave out --bare.");
    }
}
