package io.wireshift.asn1.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Records whose lengths, depth or counts are absurd, in a JVM of 128 MB. */
class SmallHeapTest {
    private static final String TREE = "SEQUENCE { a T OPTIONAL }";
    private static final String NULLS = "SEQUENCE OF NULL";

    private record Damage(String type, String format, String record, String reason) {}

    private static List<Damage> damages() {
        return List.of(
                new Damage("OCTET STRING", "ber", "04847fffffff00", "length is damaged"),
                new Damage("OCTET STRING", "ber", "04ff" + "ff".repeat(127), "length is damaged"),
                new Damage("OCTET STRING", "oer", "847fffffff00", "length is damaged"),
                new Damage("OCTET STRING", "uper", "c4c4c4", "length is damaged"),
                new Damage("IA5String", "per", "c4c4c4", "length is damaged"),
                new Damage("SEQUENCE OF BOOLEAN", "oer", "03f00000ff", "cut short"),
                new Damage("INTEGER", "ber", "0283010000" + "11".repeat(65_536), "'number-digits'"),
                new Damage(TREE, "ber", "3080" + "a080".repeat(500_000), "'depth'"),
                new Damage("OCTET STRING", "ber", "2480".repeat(500_000), "'depth'"),
                new Damage("SEQUENCE { ... }", "ber", "3080".repeat(500_000), "'depth'"),
                new Damage(TREE, "uper", "ff".repeat(500_000), "'depth'"),
                new Damage(TREE, "oer", "80".repeat(500_000), "'depth'"),
                new Damage("SEQUENCE { a T }", "uper", "00", "'depth'"),
                new Damage(TREE, "xer", "<T>" + "<a>".repeat(500_000), "'depth'"),
                new Damage(TREE, "jer", "{'a':".repeat(500_000), "'depth'"),
                new Damage(NULLS, "uper", "c4".repeat(100_000) + "00", "'values'"),
                new Damage(NULLS, "per", "c4".repeat(100_000) + "00", "'values'"),
                new Damage(NULLS, "oer", "047fffffff", "'values'"),
                new Damage("SEQUENCE OF SEQUENCE { a INTEGER (7) }", "uper", "c4".repeat(200) + "00", "'values'"),
                new Damage("SEQUENCE (SIZE (65535)) OF SEQUENCE (SIZE (65535)) OF NULL", "uper", "00", "'values'"),
                new Damage("SEQUENCE OF SEQUENCE (SIZE (60000)) OF NULL", "uper", "bfff", "'values'"),
                new Damage("IA5String (FROM (\"x\"))", "uper", "c4".repeat(100_000) + "00", "'values'"));
    }

    /** Fails unless each is refused for its own reason, which a full heap is not. */
    public static void main(String[] arguments) {
        for (Damage damage : damages()) {
            assertThatThrownBy(
                            () -> Sample.of("T ::= " + damage.type()).convert(damage.format(), "der", damage.record()),
                            "%s as %s",
                            damage.type(),
                            damage.format())
                    .isInstanceOf(BadRecordException.class)
                    .hasMessageContaining(damage.reason());
        }
    }

    @Test
    @Tag("slow")
    void eachIsRefusedByName() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process child = new ProcessBuilder(
                        java, "-Xmx128m", "-cp", System.getProperty("java.class.path"), SmallHeapTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);

        assertThat(child.waitFor()).as(output).isZero();
    }
}
