package io.wireshift.kafka.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.common.config.ConfigDef.ConfigKey;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final String HEAD = "| Setting | Default | Meaning |\n|---|---|---|\n";

    @Test
    void theTableOfSettingsIsCurrent() throws IOException {
        Path page = SharedData.checkout().resolve("docs/serdes.md");
        String text = Files.readString(page);
        String current = text.substring(0, text.indexOf(HEAD))
                + Keys.DEFINITION.configKeys().values().stream()
                        .sorted(Comparator.comparingInt(key -> key.orderInGroup))
                        .map(key -> "| `" + key.name + "` | " + fallback(key) + " | " + key.documentation + " |\n")
                        .collect(Collectors.joining("", HEAD, ""));
        if (Boolean.getBoolean("wireshift.rewrite")) {
            Files.writeString(page, current);
        }

        assertThat(Files.readString(page))
                .as("run this test with -Dwireshift.rewrite=true")
                .isEqualTo(current);
    }

    private static String fallback(ConfigKey key) {
        if (!key.hasDefault()) {
            return "required";
        }
        Object value = key.defaultValue instanceof List<?> list ? list.get(0) : key.defaultValue;
        return value == null ? "" : "`" + value + "`";
    }
}
