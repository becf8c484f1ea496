package io.wireshift.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Primitive;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * DER to the row and back, beside Bouncy Castle, which has no schema and so leaves implicitly tagged values as bytes. It
 * cannot parse the workload {@code wide}, which has a list of REALs.
 */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Der extends Timed {
    /** The module and the type of the workloads that are conformance vectors. */
    private static final Map<String, List<String>> VECTORS =
            Map.of("calls", List.of("TAP-0312", "CallEventDetail"), "certificates", List.of("rfc5280", "Certificate"));

    @Param({"reading", "order", "calls", "certificates"})
    public String workload;

    private byte[][] records;
    private Transcoder ours;

    /** Loads the workload, and refuses to measure two sides that disagree. */
    @Setup
    public void setUp() throws IOException {
        load(Workload.folder(workload));
        if (disagreements() > 0) {
            throw new IllegalStateException("Wireshift and the peer give different bytes on " + workload);
        }
    }

    void load(Path folder) throws IOException {
        List<String> names = VECTORS.get(String.valueOf(folder.getFileName()));
        Schema module;
        if (names == null) {
            Workload files = new Workload(folder);
            module = Schema.load(files.file(".asn"));
            records = files.records("der", module);
        } else {
            Path corpus = folder.resolveSibling("../conformance/asn1");
            module = Schema.load(List.of(corpus.resolve("modules/" + names.get(0) + ".asn")), List.of(), names.get(1));
            records = Files.readAllLines(corpus.resolve("cases.jsonl")).stream()
                    .filter(line -> line.startsWith("{\"name\":\"" + String.join("/", names) + "/"))
                    .map(line -> requireNonNull(ValueJson.parse(line).get("encodings"))
                            .get("der"))
                    .filter(Objects::nonNull)
                    .map(hex -> HexFormat.of().parseHex(hex.as(String.class)))
                    .toArray(byte[][]::new);
        }
        ours = Transcoder.builder().from("der", module).build();
    }

    /** Returns how many records do not come back as they were, from either side. */
    int disagreements() throws IOException {
        int count = 0;
        for (byte[] record : records) {
            count += Arrays.equals(ours.transcode(record), record) && Arrays.equals(parseAndEncode(record), record)
                    ? 0
                    : 1;
        }
        return count;
    }

    private static byte[] parseAndEncode(byte[] record) throws IOException {
        return ASN1Primitive.fromByteArray(record).getEncoded(ASN1Encoding.DER);
    }

    @Benchmark
    @Versus(path = "DER to the row and back", peer = "peer", called = "Bouncy Castle parse, encode", atLeast = 3)
    public byte[] wireshift() {
        return ours.transcode(next(records));
    }

    @Benchmark
    public byte[] peer() throws IOException {
        return parseAndEncode(next(records));
    }
}
