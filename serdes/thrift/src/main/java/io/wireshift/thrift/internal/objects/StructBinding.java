package io.wireshift.thrift.internal.objects;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.objects.Binding;
import io.wireshift.spi.row.Faults;
import io.wireshift.thrift.internal.wire.ThriftFormat;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import org.apache.thrift.TBase;
import org.apache.thrift.TConfiguration;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TCompactProtocol;
import org.apache.thrift.transport.TIOStreamTransport;
import org.apache.thrift.transport.TMemoryInputTransport;

/** Objects of one generated class, which libthrift writes and reads. */
record StructBinding(@Override Schema schema, Constructor<?> constructor, Limits limits) implements Binding.Encoded {
    static Binding of(Class<?> type, Limits limits) {
        try {
            return new StructBinding(ClassSchemas.of(type), type.getConstructor(), limits);
        } catch (ReflectiveOperationException e) {
            throw new SchemaException(type.getName() + " is not a public class that the Thrift compiler generated", e);
        }
    }

    @Override
    public String format() {
        return ThriftFormat.COMPACT;
    }

    /** Generated code reads an unknown symbol as null and passes over a field of the wrong type, so all is checked first. */
    @Override
    public boolean sharesBytesWith(Schema other) {
        return false;
    }

    @Override
    public byte[] encode(Object object, byte[] prefix) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(prefix);
        try {
            ((TBase<?, ?>) object).write(new TCompactProtocol(new TIOStreamTransport(configuration(), bytes)));
        } catch (TException e) {
            // The message goes on to print the whole object, which may be personal data.
            throw fault(Faults.malformed(String.valueOf(e.getMessage()).replaceFirst("(?s) Struct: ?.*", "")));
        } catch (NullPointerException e) {
            throw fault(Faults.malformed("a list, a set or a map holds null, which Thrift cannot write"));
        } catch (StackOverflowError e) {
            throw fault(Faults.outOfStack());
        }
        return bytes.toByteArray();
    }

    @Override
    public Object decode(byte[] bytes, int offset, int length) {
        try {
            TBase<?, ?> object = (TBase<?, ?>) constructor.newInstance();
            // A binary field is a view of the array that it was read from.
            byte[] own = Arrays.copyOfRange(bytes, offset, offset + length);
            object.read(new Checked(new TMemoryInputTransport(configuration(), own)));
            return object;
        } catch (TException e) {
            throw fault(Faults.malformed(String.valueOf(e.getMessage())));
        } catch (ReflectiveOperationException e) {
            throw new SchemaException(constructor.getName() + " cannot be made", e);
        }
    }

    /** Reads bytes whose sizes the engine has checked. The library's own check fails on any container of uuids. */
    private static final class Checked extends TCompactProtocol {
        Checked(TMemoryInputTransport transport) {
            super(transport);
        }

        @Override
        public int getMinSerializedSize(byte type) {
            return 0;
        }
    }

    /** The engine applies the limits, so libthrift's own must not be lower. */
    private TConfiguration configuration() {
        return new TConfiguration(Integer.MAX_VALUE, Integer.MAX_VALUE, limits.depth());
    }

    private BadRecordException fault(BadRecordException fault) {
        return fault.inField(constructor.getDeclaringClass().getSimpleName());
    }
}
