package io.wireshift.thrift.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TCompactProtocol;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TProtocolUtil;
import org.apache.thrift.protocol.TType;
import org.apache.thrift.transport.TIOStreamTransport;
import org.apache.thrift.transport.TMemoryInputTransport;
import org.apache.thrift.transport.TTransport;
import org.apache.thrift.transport.TTransportException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds both protocols to libthrift, on seeded schemas and values. */
class LibthriftTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 40));
    }

    /** The library's table of sizes lacks uuid, so without help it cannot read a container of them, even its own. */
    private static TProtocol protocol(String format, TTransport transport) {
        return format.equals("thrift-binary")
                ? new TBinaryProtocol(transport) {
                    @Override
                    public int getMinSerializedSize(byte type) throws TTransportException {
                        return type == TType.UUID ? 16 : super.getMinSerializedSize(type);
                    }
                }
                : new TCompactProtocol(transport) {
                    @Override
                    public int getMinSerializedSize(byte type) throws TTransportException {
                        return type == TType.UUID ? 16 : super.getMinSerializedSize(type);
                    }
                };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void weReadWhatLibthriftWritesAndWriteTheSameBytes(int seed) throws TException {
        RandomThrift random = new RandomThrift(seed);
        RandomThrift.Shape root = random.struct(0);
        for (String format : Codec.FORMATS) {
            Codec codec = new Codec(random.idl(), format);
            Codec ignorant = new Codec("struct Nothing {}", format);
            Random dice = new Random(seed);
            for (int i = 0; i < 6; i++) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                Value value = Value.of(root.maker().make(protocol(format, new TIOStreamTransport(bytes)), dice));
                String theirs = HexFormat.of().formatHex(bytes.toByteArray());
                TMemoryInputTransport ours =
                        new TMemoryInputTransport(HexFormat.of().parseHex(codec.write(value)));

                TProtocolUtil.skip(protocol(format, ours), TType.STRUCT);
                assertThat(ours.getBytesRemainingInBuffer()).isZero();
                assertThat(codec.read(theirs)).isEqualTo(value);
                assertThat(codec.write(value)).isEqualTo(theirs);
                assertThat(ignorant.transcode(theirs)).as("as unknown fields").isEqualTo(theirs);
                damage(codec, bytes.toByteArray(), dice);
            }
        }
    }

    /** A cut record is refused. A changed one is refused, or else has a value that is written the same each time. */
    private static void damage(Codec codec, byte[] record, Random dice) {
        String cut = HexFormat.of().formatHex(record, 0, dice.nextInt(record.length));
        assertThatThrownBy(() -> codec.transcode(cut)).isInstanceOf(BadRecordException.class);
        for (int i = 0; i < 8; i++) {
            byte[] changed = record.clone();
            changed[dice.nextInt(changed.length)] = (byte) dice.nextInt();
            String once;
            try {
                once = codec.transcode(HexFormat.of().formatHex(changed));
            } catch (BadRecordException refusal) {
                assertThat(refusal.path()).isNotEmpty();
                continue;
            }
            assertThat(codec.transcode(once)).isEqualTo(once);
        }
    }
}
