package io.wireshift.connect.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final String HEAD = "| Setting | Default | Meaning |\n|---|---|---|\n";

    @Test
    void theTableOfSettingsIsCurrent() throws IOException {
        Path page = SharedData.checkout().resolve("docs/connect.md");
        String text = Files.readString(page);
        String current = text.substring(0, text.indexOf(HEAD))
                + PluginKeys.OWN.configKeys().values().stream()
                        .map(key -> "| `%s` | %s | %s |\n"
                                .formatted(
                                        key.name,
                                        key.defaultValue == null ? "" : "`" + key.defaultValue + "`",
                                        key.documentation))
                        .collect(Collectors.joining("", HEAD, ""));
        if (Boolean.getBoolean("wireshift.rewrite")) {
            Files.writeString(page, current);
        }

        assertThat(Files.readString(page))
                .as("run this test with -Dwireshift.rewrite=true")
                .isEqualTo(current);
    }
}
