package io.wireshift.streams.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.streams.internal.values.Values;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Future;

/** An encoding that tests can read: upper case, with each + written twice. Some words fail. */
class Shouting implements Values {
    @Override
    public Future<?> prepare(byte[] value, byte[] header) {
        return null;
    }

    @Override
    public byte[] reencode(byte[] value, byte[] header) {
        String text = new String(value, UTF_8);
        if (text.startsWith("bad")) {
            throw new BadRecordException(BadRecordException.Kind.MALFORMED, "expected a good word", 0).inField("word");
        }
        if (text.equals("unplannable")) {
            throw new SchemaException("no plan for this word");
        }
        return text.toUpperCase(Locale.ROOT).replace("+", "++").getBytes(UTF_8);
    }

    @Override
    public Map<String, Long> takeLosses() {
        return Map.of();
    }

    @Override
    public void close() {}
}
