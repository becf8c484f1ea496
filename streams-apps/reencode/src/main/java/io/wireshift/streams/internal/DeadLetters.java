package io.wireshift.streams.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.SetupException;
import io.wireshift.ViolationException;
import io.wireshift.internal.constraints.ViolationJson;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Makes dead letters: the record as it was, and after its own headers ours, of which the first gives the version of
 * this layout. A letter is dated when it is made, or retention might delete that of an old record at once.
 */
record DeadLetters(JobSettings settings, SizeLimit limit) {
    private static final String VERSION = "1";
    private static final int LONGEST_TEXT = 1000;

    /** What a letter that is too large leaves out, in the order tried. Its position still leads to the record. */
    private enum Omitted {
        NOTHING(""),
        VALUE("value"),
        ALL("key,value,headers");

        private final String label;

        Omitted(String label) {
            this.label = label;
        }
    }

    Record<byte[], byte[]> letter(
            Record<byte[], byte[]> record, int partition, long offset, BadRecordException fault, long now) {
        for (Omitted omitted : Omitted.values()) {
            Headers headers = omitted == Omitted.ALL
                    ? new RecordHeaders()
                    : new RecordHeaders(record.headers().toArray());
            add(headers, "dead.letter", VERSION);
            add(headers, "application.id", settings.applicationId());
            add(headers, "source.topic", settings.sourceTopic());
            add(headers, "source.partition", partition);
            add(headers, "source.offset", offset);
            add(headers, "source.timestamp", record.timestamp() == Step.NO_TIMESTAMP ? -1 : record.timestamp());
            add(headers, "target.topic", settings.targetTopic());
            add(headers, "error.kind", fault.kind());
            add(headers, "error.path", fault.path());
            add(headers, "error.reason", fault.getMessage());
            if (fault instanceof ViolationException broken && omitted != Omitted.ALL) {
                headers.add(
                        "wireshift.error.violations",
                        ViolationJson.of(broken.violations()).toString().getBytes(UTF_8));
            }
            if (omitted != Omitted.NOTHING) {
                add(headers, "omitted", omitted.label);
            }
            byte @Nullable [] key = omitted == Omitted.ALL ? null : record.key();
            byte @Nullable [] value = omitted == Omitted.NOTHING ? record.value() : null;
            if (SizeLimit.sizeOf(key, value, headers) <= limit.bytes()) {
                return new Record<>(key, value, now, headers);
            }
        }
        throw new SetupException("topic " + settings.deadLetterTopic() + " cannot take even the position and reason "
                + "of a dead letter. Raise its " + Topics.SIZE_LIMIT + ".");
    }

    private static void add(Headers headers, String name, Object value) {
        String text = value.toString();
        String shortened = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
        headers.add("wireshift." + name, shortened.getBytes(UTF_8));
    }
}
