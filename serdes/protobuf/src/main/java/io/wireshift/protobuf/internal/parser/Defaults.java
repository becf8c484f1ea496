package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Spells a field's default the way that protoc stores it in a descriptor. */
final class Defaults {
    private Defaults() {}

    static String spell(FieldDescriptorProto.Builder field, Literal value) throws Refusal {
        if (field.hasTypeName() || !field.hasType()) {
            return value.word("the name of an enum value");
        }
        return switch (field.getType()) {
            case TYPE_UINT32, TYPE_FIXED32 -> value.integer(32, false).toString();
            case TYPE_UINT64, TYPE_FIXED64 -> value.integer(64, false).toString();
            case TYPE_FLOAT -> real((float) value.real(), true);
            case TYPE_DOUBLE -> real(value.real(), false);
            case TYPE_BYTES -> escaped(value.bytes().toByteArray());
            default -> value.as(field.getType()).toString();
        };
    }

    /** Escapes as C does, with the short forms that protoc uses and no others. */
    static String escaped(byte[] bytes) {
        StringBuilder out = new StringBuilder();
        for (byte b : bytes) {
            int named = "\n\r\t\"'\\".indexOf(b);
            if (named >= 0) {
                out.append('\\').append("nrt\"'\\".charAt(named));
            } else if (b >= ' ' && b <= '~') {
                out.append((char) b);
            } else {
                out.append('\\').append((b >> 6) & 3).append((b >> 3) & 7).append(b & 7);
            }
        }
        return out.toString();
    }

    /** Uses the short precision of the type where that reads back exactly, and otherwise the full one. */
    private static String real(double value, boolean single) {
        if (Double.isNaN(value)) {
            return "nan";
        }
        String sign = Math.copySign(1, value) < 0 ? "-" : "";
        double magnitude = Math.abs(value);
        if (Double.isInfinite(value)) {
            return sign + "inf";
        }
        String brief = general(magnitude, single ? 6 : 15);
        double readBack = single ? Float.parseFloat(brief) : Double.parseDouble(brief);
        return sign + (readBack == magnitude ? brief : general(magnitude, single ? 9 : 17));
    }

    /** C's {@code %g}, which unlike Java's drops trailing zeros and rounds the exact binary value. */
    private static String general(double magnitude, int digits) {
        BigDecimal rounded = new BigDecimal(magnitude)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < digits) {
            return rounded.toPlainString();
        }
        return rounded.scaleByPowerOfTen(-exponent).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }
}
