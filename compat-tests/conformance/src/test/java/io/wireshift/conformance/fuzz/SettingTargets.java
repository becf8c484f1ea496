package io.wireshift.conformance.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.DurationProto;
import com.google.protobuf.StructProto;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The files that users give beside a schema's text. */
final class SettingTargets {
    private SettingTargets() {}

    /** A compiled Protobuf schema. */
    static final class DescriptorSet implements Target {
        private final Scratch scratch = new Scratch();

        @Override
        public List<byte[]> seeds() {
            return Stream.of(StructProto.getDescriptor(), DurationProto.getDescriptor())
                    .map(file -> FileDescriptorSet.newBuilder()
                            .addFile(file.toProto().toBuilder()
                                    .setName("own.proto")
                                    .setPackage("google.protobuf"))
                            .build()
                            .toByteArray())
                    .toList();
        }

        @Override
        public void read(byte[] input) throws IOException {
            Schema schema = Schema.load(scratch.write("set.desc", input));
            Transcoder.builder().from("protobuf", schema).to("protobuf-json").plan();
        }
    }

    /** A side file of constraints, applied to a schema and written into it. */
    static final class SideFile implements Target {
        private final List<Schema> schemas = Stream.of("avro", "json-schema", "thrift")
                .map(language -> Seeds.rich("avro").orElseThrow().derive(language))
                .toList();

        @Override
        public List<byte[]> seeds() {
            String whole = Seeds.resource("side-file.txt").orElseThrow();
            return Stream.concat(Stream.of(whole), whole.lines().map(line -> line.replace("..most", "..16")))
                    .map(text -> text.getBytes(UTF_8))
                    .toList();
        }

        @Override
        public void read(byte[] input) {
            Schema schema =
                    schemas.get(input.length % schemas.size()).withConstraints("rules", new String(input, UTF_8));
            Transcoder.builder().from("json", schema).build();
        }
    }

    /** A mapping file, and the plan that follows it. */
    static final class Mapping implements Target {
        private final Scratch scratch = new Scratch();
        private final Schema source = Seeds.rich("thrift").orElseThrow();
        private final Schema target = Schema.parse("avro", """
                {"type":"record","name":"Sale","fields":[{"name":"title","type":["null","string"]},
                {"name":"state","type":{"type":"enum","name":"State","symbols":["NEW","GONE"]}},
                {"name":"added","type":{"type":"record","name":"Added","fields":[
                  {"name":"at","type":{"type":"long","logicalType":"timestamp-millis"}},
                  {"name":"price","type":{"type":"bytes","logicalType":"decimal","precision":5,"scale":2}},
                  {"name":"tags","type":{"type":"array","items":"int"}},{"name":"blob","type":"bytes"}]}}]}""");

        Mapping() {
            scratch.write("inner.proto", "syntax = \"proto3\"; message Inner { int32 n = 1; }".getBytes(UTF_8));
        }

        @Override
        public List<byte[]> seeds() {
            return List.of(Seeds.resource("mapping.txt").orElseThrow().getBytes(UTF_8));
        }

        @Override
        public void read(byte[] input) {
            String text = new String(input, UTF_8);
            // A payload's rule names files, which must be those of the scratch folder.
            if (Stream.of("/", "\\", "..").noneMatch(text::contains)) {
                Transcoder.builder()
                        .from("json", source)
                        .to("avro", target)
                        .mapping(scratch.write("mapping.json", input))
                        .allowAllLoss()
                        .build()
                        .transcode("{\"id\":1,\"name\":\"a\",\"state\":\"OLD\",\"blob\":\"CAE=\"}".getBytes(UTF_8));
            }
        }
    }
}
