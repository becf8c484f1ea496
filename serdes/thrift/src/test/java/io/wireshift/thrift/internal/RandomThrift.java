package io.wireshift.thrift.internal;

import io.wireshift.Value;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Function;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TBinaryProtocol;
import org.apache.thrift.protocol.TField;
import org.apache.thrift.protocol.TList;
import org.apache.thrift.protocol.TMap;
import org.apache.thrift.protocol.TProtocol;
import org.apache.thrift.protocol.TSet;
import org.apache.thrift.protocol.TStruct;
import org.apache.thrift.protocol.TType;
import org.apache.thrift.transport.TMemoryBuffer;

/** Generates an IDL file and values of it, and has libthrift write them. It knows nothing of our model. */
final class RandomThrift {
    private final Random random;
    private final StringBuilder idl = new StringBuilder("enum Color { RED, GREEN = 5, BLUE, DARK = -2 }\n");
    private int structs;

    /** A type, which makes a value while it writes it. */
    record Shape(String name, byte code, Maker maker) {}

    interface Maker {
        Object make(TProtocol out, Random dice) throws TException;
    }

    private record Member(short id, String requiredness, Shape shape) {}

    RandomThrift(int seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    String idl() {
        return idl.toString();
    }

    Shape struct(int depth) {
        boolean union = depth > 0 && random.nextInt(4) == 0;
        List<Member> members = new ArrayList<>();
        int id = random.nextInt(5) == 0 ? -4 : 0;
        for (int left = depth == 0 && random.nextInt(6) == 0 ? 70 : 1 + random.nextInt(7); left > 0; left--) {
            id += List.of(1, 1, 1, 1, 2, 15, 16, 300).get(random.nextInt(8));
            id += id == 0 ? 1 : 0;
            String requiredness =
                    union ? "" : List.of("", "optional", "required").get(random.nextInt(3));
            members.add(new Member((short) id, requiredness, shape(depth + 1)));
        }
        String name = "S" + structs++;
        List<Member> declared = new ArrayList<>(members);
        Collections.shuffle(declared, random);
        idl.append(union ? "union " : "struct ").append(name).append(" {\n");
        declared.forEach(member -> idl.append(
                "  %d: %s %s %s\n".formatted(member.id, member.requiredness, member.shape.name, nameOf(member))));
        idl.append("}\n");
        return new Shape(name, TType.STRUCT, (out, dice) -> {
            Map<String, Object> value = new HashMap<>();
            Member chosen = members.get(dice.nextInt(members.size()));
            out.writeStructBegin(new TStruct(name));
            for (Member member : members) {
                if (union ? member.equals(chosen) : member.requiredness.equals("required") || dice.nextBoolean()) {
                    out.writeFieldBegin(new TField("", member.shape.code, member.id));
                    value.put(nameOf(member), member.shape.maker.make(out, dice));
                    out.writeFieldEnd();
                }
            }
            out.writeFieldStop();
            out.writeStructEnd();
            return value;
        });
    }

    private static String nameOf(Member member) {
        return "f" + (member.id + 10);
    }

    private Shape shape(int depth) {
        return switch (random.nextInt(depth > 3 ? 1 : 8)) {
            case 1 -> struct(depth);
            case 2 -> list(shape(depth + 1), random.nextBoolean());
            case 3 -> map(shape(depth + 2), shape(depth + 1));
            default -> scalar();
        };
    }

    private static Shape list(Shape element, boolean set) {
        return new Shape((set ? "set<" : "list<") + element.name + ">", set ? TType.SET : TType.LIST, (out, dice) -> {
            int size = List.of(0, 1, 1, 2, 2, 3, 14, 15).get(dice.nextInt(8));
            if (set) {
                out.writeSetBegin(new TSet(element.code, size));
            } else {
                out.writeListBegin(new TList(element.code, size));
            }
            List<Object> elements = new ArrayList<>();
            while (elements.size() < size) {
                elements.add(element.maker.make(out, dice));
            }
            return elements;
        });
    }

    private static Shape map(Shape key, Shape value) {
        return new Shape("map<" + key.name + ", " + value.name + ">", TType.MAP, (out, dice) -> {
            // A key is made twice from one seed: first to see that it is new, and then to write it.
            Map<Value, Long> seeds = new LinkedHashMap<>();
            for (int left = dice.nextInt(4); left > 0; left--) {
                long seed = dice.nextLong();
                TProtocol nowhere = new TBinaryProtocol(new TMemoryBuffer(16));
                seeds.put(Value.of(key.maker.make(nowhere, new Random(seed))), seed);
            }
            out.writeMapBegin(new TMap(key.code, value.code, seeds.size()));
            Map<Object, Object> entries = new LinkedHashMap<>();
            for (long seed : seeds.values()) {
                entries.put(key.maker.make(out, new Random(seed)), value.maker.make(out, dice));
            }
            return entries;
        });
    }

    private interface Write<T> {
        void to(TProtocol out, T value) throws TException;
    }

    private static <T> Shape scalar(String name, byte code, Function<Random, T> any, Write<T> write) {
        return new Shape(name, code, (out, dice) -> {
            T value = any.apply(dice);
            write.to(out, value);
            return value;
        });
    }

    private static long number(Random dice, int bits) {
        long least = -1L << (bits - 1);
        return dice.nextInt(4) == 0
                ? List.of(least, ~least, 0L, -1L, 63L, 64L).get(dice.nextInt(6))
                : dice.nextLong() >> (63 - dice.nextInt(bits));
    }

    private Shape scalar() {
        Map<String, Integer> colors = Map.of("RED", 0, "GREEN", 5, "BLUE", 6, "DARK", -2);
        List<Double> doubles = List.of(-0.0, 0.1, Double.NaN, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, 1e300);
        return switch (random.nextInt(10)) {
            case 0 -> scalar("bool", TType.BOOL, Random::nextBoolean, TProtocol::writeBool);
            case 1 -> scalar("byte", TType.BYTE, dice -> (byte) number(dice, 8), TProtocol::writeByte);
            case 2 -> scalar("i16", TType.I16, dice -> (short) number(dice, 16), TProtocol::writeI16);
            case 3 -> scalar("i32", TType.I32, dice -> (int) number(dice, 32), TProtocol::writeI32);
            case 4 -> scalar("i64", TType.I64, dice -> number(dice, 64), TProtocol::writeI64);
            case 5 -> scalar("double", TType.DOUBLE, dice -> doubles.get(dice.nextInt(6)), TProtocol::writeDouble);
            case 6 -> scalar("string", TType.STRING, dice -> "aü😀".repeat(dice.nextInt(25)), TProtocol::writeString);
            case 7 ->
                scalar(
                        "binary",
                        TType.STRING,
                        dice -> BigInteger.valueOf(number(dice, 64)).toByteArray(),
                        (out, bytes) -> out.writeBinary(ByteBuffer.wrap(bytes)));
            case 8 ->
                scalar("uuid", TType.UUID, dice -> new UUID(dice.nextLong(), dice.nextLong()), TProtocol::writeUuid);
            default ->
                scalar(
                        "Color",
                        TType.I32,
                        dice -> List.of("RED", "GREEN", "BLUE", "DARK").get(dice.nextInt(4)),
                        (out, color) -> out.writeI32(colors.get(color)));
        };
    }
}
