package io.wireshift.thrift.internal.wire;

import static java.util.Objects.requireNonNull;

import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A field as the wire has it, and its slot in the row. */
record Member(int slot, int id, Wire wire, Field field) {
    /** Returns a record's fields by id, the order in which generated code writes them. */
    static List<Member> of(RecordType record) {
        return IntStream.range(0, record.fields().size())
                .mapToObj(i -> {
                    Field field = record.fields().get(i);
                    return new Member(i, requireNonNull(field.number()), Wire.of(field.type()), field);
                })
                .sorted(Comparator.comparingInt(Member::id))
                .toList();
    }
}
