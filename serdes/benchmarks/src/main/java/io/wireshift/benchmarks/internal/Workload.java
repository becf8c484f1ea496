package io.wireshift.benchmarks.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.Descriptor;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.protobuf.internal.ProtoSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** One workload's schemas and records. Both sides of a benchmark use its own .avsc and .proto, not derived ones. */
final class Workload {
    final org.apache.avro.Schema avro;
    final Descriptor protobuf;
    private final Path folder;
    private final Schema ourAvro;
    private final Schema ourProtobuf;
    private final List<byte[]> json = new ArrayList<>();

    Workload(Path folder) throws IOException {
        this.folder = folder;
        ourAvro = Schema.load(file(".avsc"));
        ourProtobuf = Schema.load(file(".proto"));
        avro = new org.apache.avro.Schema.Parser().parse(ourAvro.text());
        protobuf = ((ProtoSchema) ourProtobuf.parsed()).descriptor();
        Files.readAllLines(file(".jsonl")).forEach(line -> json.add(line.getBytes(UTF_8)));
        Collections.shuffle(json, new Random(1));
    }

    /** Returns the folder of a workload, such as {@code order}. */
    static Path folder(String name) {
        return Path.of(System.getProperty("wireshift.workloads", "../shared/workloads"), name);
    }

    /** Returns the workload's file of an extension, such as {@code .proto}. */
    Path file(String extension) {
        return folder.resolve(folder.getFileName() + extension);
    }

    /** Returns the records in a format, as the reference libraries write them. */
    byte[][] records(String format) throws IOException {
        byte[][] records = json.toArray(new byte[0][]);
        if (!format.equals("json")) {
            convertAll(records, new JsonToAvro(avro));
        }
        if (format.equals("protobuf")) {
            convertAll(records, new AvroToProtobuf(avro, protobuf));
        }
        return records;
    }

    /** Returns the records in a format that has no reference library here, as we write them with a schema. */
    byte[][] records(String format, Schema schema) throws IOException {
        byte[][] records = records("avro");
        convertAll(
                records,
                Transcoder.builder().from("avro", ourAvro).to(format, schema).build()::transcode);
        return records;
    }

    private static void convertAll(byte[][] records, Peer peer) throws IOException {
        for (int i = 0; i < records.length; i++) {
            records[i] = peer.convert(records[i]);
        }
    }

    Transcoder ours(String from, String to) {
        return Transcoder.builder().from(from, schema(from)).to(to, schema(to)).build();
    }

    private Schema schema(String format) {
        return format.equals("protobuf") ? ourProtobuf : ourAvro;
    }

    Peer peer(String from) {
        return switch (from) {
            case "json" -> new JsonToAvro(avro);
            case "avro" -> new AvroToProtobuf(avro, protobuf);
            default -> new ProtobufToAvro(protobuf, avro);
        };
    }
}
