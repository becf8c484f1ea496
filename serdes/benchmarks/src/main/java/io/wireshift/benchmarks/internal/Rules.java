package io.wireshift.benchmarks.internal;

import build.buf.protovalidate.ValidationResult;
import build.buf.protovalidate.Validator;
import build.buf.protovalidate.ValidatorFactory;
import build.buf.protovalidate.exceptions.ValidationException;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.Violation;
import io.wireshift.internal.engine.ChecksAlone;
import io.wireshift.protobuf.internal.ProtoSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Checks six typical {@code buf.validate} rules on an order: on a record that is parsed already, and from its bytes. */
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Rules extends Timed {
    private static final Map<String, String> RULES = Map.of(
            "string order_id = 1", "string = {min_len: 1, max_len: 32}",
            "string email = 3", "string.email = true",
            "int32 count = 3", "int32 = {gte: 1, lte: 999}",
            "repeated Item items = 5", "repeated = {min_items: 1, max_items: 16}",
            "string currency = 6", "string.pattern = \"^[A-Z]{3}$\"",
            "double total = 7", "double.gte = 0");

    @Param("order")
    public String workload;

    private byte[][] records;
    Descriptor descriptor;
    private Transcoder checked;
    private Message[] messages;
    private ChecksAlone checks;
    private ChecksAlone.Parsed[] rows;
    private Transcoder unchecked;
    private Validator validator;

    /** Loads the workload, and refuses to measure two sides that disagree. */
    @Setup
    public void setUp() throws IOException, ValidationException {
        load(Workload.folder(workload));
    }

    void load(Path folder) throws IOException, ValidationException {
        Workload order = new Workload(folder);
        String text = Files.readString(order.file(".proto"))
                .replaceFirst("package .*;", "$0 import \"buf/validate/validate.proto\";");
        for (Map.Entry<String, String> rule : RULES.entrySet()) {
            if (!text.contains(rule.getKey() + ";")) {
                throw new IllegalStateException("the workload has no field " + rule.getKey());
            }
            text = text.replace(
                    rule.getKey() + ";", rule.getKey() + " [(buf.validate.field)." + rule.getValue() + "];");
        }
        Schema schema = Schema.parse("protobuf", text);
        Transcoder.Builder toAvro =
                Transcoder.builder().from("protobuf", schema).to("avro");
        checked = toAvro.build();
        unchecked = toAvro.validation(Validation.NONE).build();
        validator = ValidatorFactory.newBuilder().build();
        descriptor = ((ProtoSchema) schema.parsed()).descriptor();
        records = order.records("protobuf");
        checks = new ChecksAlone("protobuf", schema);
        rows = Arrays.stream(records).map(checks::parse).toArray(ChecksAlone.Parsed[]::new);
        messages = new Message[records.length];
        for (int i = 0; i < records.length; i++) {
            messages[i] = DynamicMessage.parseFrom(descriptor, records[i]);
            if (!brokenRules(messages[i]).isEmpty()) {
                throw new IllegalStateException("a record of the workload breaks a rule");
            }
        }
    }

    /** Returns the ids of the rules that a message breaks, if both sides name the same. */
    Set<String> brokenRules(Message message) throws ValidationException {
        Set<String> ours = checks.violations(checks.parse(message.toByteArray())).stream()
                .map(Violation::rule)
                .collect(Collectors.toSet());
        if (!ours.equals(validator.validate(message).getViolations().stream()
                .map(broken -> broken.toProto().getRuleId())
                .collect(Collectors.toSet()))) {
            throw new IllegalStateException("Wireshift and protovalidate disagree on " + message);
        }
        return ours;
    }

    @Benchmark
    @Versus(path = "Six rules on a parsed record", peer = "protovalidate", called = "protovalidate", atLeast = 15)
    public List<Violation> wireshift() {
        return checks.violations(next(rows));
    }

    @Benchmark
    public ValidationResult protovalidate() throws ValidationException {
        return validator.validate(next(messages));
    }

    @Benchmark
    @Versus(path = "Parse and check six rules", peer = "protovalidateBytes", called = "DynamicMessage, protovalidate")
    public List<Violation> wireshiftBytes() {
        return checked.validate(next(records));
    }

    @Benchmark
    public ValidationResult protovalidateBytes() throws IOException, ValidationException {
        return validator.validate(DynamicMessage.parseFrom(descriptor, next(records)));
    }

    @Benchmark
    @Versus(
            path = "Protobuf to Avro with six rules",
            peer = "reencodeUnchecked",
            called = "Wireshift with no checks",
            atMost = 1.15)
    public byte[] reencodeChecked() {
        return checked.transcode(next(records));
    }

    @Benchmark
    public byte[] reencodeUnchecked() {
        return unchecked.transcode(next(records));
    }
}
