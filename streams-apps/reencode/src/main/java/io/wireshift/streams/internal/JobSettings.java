package io.wireshift.streams.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.streams.internal.kafka.ClientSettings;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The topics of a job and how it moves records between them. {@link Builder} says what each setting means.
 */
public record JobSettings(
        ClientSettings kafka,
        String sourceTopic,
        String targetTopic,
        String applicationId,
        @Nullable String deadLetterTopic,
        boolean allowStaleKeys,
        boolean allowGap,
        boolean untilEnd,
        boolean sourcePositionHeader) {
    private static final int LONGEST_DEFAULT_ID = 180;

    /** Starts with every default. */
    public static Builder builder(ClientSettings kafka, String sourceTopic, String targetTopic) {
        return new Builder(kafka, sourceTopic, targetTopic);
    }

    /** Returns the id that follows from two topics. It names stored state, so it must never change. */
    public static String defaultApplicationId(String sourceTopic, String targetTopic) {
        String id = "wireshift-" + sourceTopic + "-to-" + targetTopic;
        boolean readsOneWay = id.indexOf("-to-") == id.lastIndexOf("-to-");
        if (readsOneWay && id.length() <= LONGEST_DEFAULT_ID) {
            return id;
        }
        UUID hash = UUID.nameUUIDFromBytes((sourceTopic + "/" + targetTopic).getBytes(UTF_8));
        return id.substring(0, Math.min(id.length(), LONGEST_DEFAULT_ID)) + "-" + hash;
    }

    /** Gathers the settings that have defaults. */
    public static final class Builder {
        private final ClientSettings kafka;
        private final String sourceTopic;
        private final String targetTopic;
        private @Nullable String applicationId;
        private @Nullable String deadLetterTopic;
        private boolean allowStaleKeys;
        private boolean allowGap;
        private boolean untilEnd;
        private boolean sourcePositionHeader;

        private Builder(ClientSettings kafka, String sourceTopic, String targetTopic) {
            this.kafka = kafka;
            this.sourceTopic = sourceTopic;
            this.targetTopic = targetTopic;
        }

        /** Names the job's group and offset map ({@code --application-id}); null for the default. */
        public Builder applicationId(@Nullable String id) {
            applicationId = id;
            return this;
        }

        /** Sends bad records to a topic ({@code --dead-letter-topic}); if null, the first one stops the job. */
        public Builder deadLetterTopic(@Nullable String topic) {
            deadLetterTopic = topic;
            return this;
        }

        /** Consents to dead letters from a compacted topic, whose keys keep an older value ({@code --allow-stale-keys}). */
        public Builder allowStaleKeys(boolean allow) {
            allowStaleKeys = allow;
            return this;
        }

        /** Starts past records that retention deleted before the job could read them ({@code --allow-gap}). */
        public Builder allowGap(boolean allow) {
            allowGap = allow;
            return this;
        }

        /** Stops at the end offsets seen at the start ({@code --until-end}). */
        public Builder untilEnd(boolean stop) {
            untilEnd = stop;
            return this;
        }

        /** Adds a header that says where each record came from ({@code --source-position-header}). */
        public Builder sourcePositionHeader(boolean add) {
            sourcePositionHeader = add;
            return this;
        }

        /** Returns the settings. */
        public JobSettings build() {
            return new JobSettings(
                    kafka,
                    sourceTopic,
                    targetTopic,
                    applicationId == null ? defaultApplicationId(sourceTopic, targetTopic) : applicationId,
                    deadLetterTopic,
                    allowStaleKeys,
                    allowGap,
                    untilEnd,
                    sourcePositionHeader);
        }
    }
}
