package io.wireshift.benchmarks.internal;

import io.wireshift.internal.testing.ThriftCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.UnaryOperator;
import org.apache.thrift.TBase;
import org.apache.thrift.TDeserializer;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TCompactProtocol;

/** Generated Thrift classes, mapped by hand to GenericRecord. Making one needs {@code thrift} on the path. */
final class ThriftToAvro implements Peer {
    private final TBase<?, ?> object;
    private final TDeserializer deserializer;
    private final UnaryOperator<Object> mapper;
    private final AvroSink sink;

    @SuppressWarnings("unchecked") // The mapper's source is written here.
    ThriftToAvro(Workload workload, String thriftPackage) throws IOException {
        ClassLoader loader = GeneratedCode.compile(folder -> {
            ThriftCompiler.generateJava(workload.file(".thrift"), folder);
            Files.writeString(folder.resolve("Mapper.java"), ThriftMapper.source(workload.avro, thriftPackage));
        });
        try {
            object = (TBase<?, ?>) GeneratedCode.load(loader, thriftPackage + "." + workload.avro.getName())
                    .getConstructor()
                    .newInstance();
            mapper = (UnaryOperator<Object>) GeneratedCode.load(loader, "Mapper")
                    .getConstructor(org.apache.avro.Schema.class)
                    .newInstance(workload.avro);
            deserializer = new TDeserializer(new TCompactProtocol.Factory());
        } catch (ReflectiveOperationException | TException e) {
            throw new IOException("the generated classes cannot be used", e);
        }
        sink = new AvroSink(workload.avro);
    }

    @Override
    public byte[] convert(byte[] record) throws IOException {
        try {
            object.clear();
            deserializer.deserialize(object, record);
        } catch (TException e) {
            throw new IOException(e);
        }
        return sink.write(mapper.apply(object));
    }
}
