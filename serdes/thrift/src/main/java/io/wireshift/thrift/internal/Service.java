package io.wireshift.thrift.internal;

import io.wireshift.spi.model.RecordType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Thrift service.
 *
 * @param parent the service that it extends
 * @param methods its own, without those of the parent
 */
public record Service(String name, @Nullable Service parent, List<Method> methods) {
    /**
     * One function, as the two structs that a call puts on the wire.
     *
     * @param result has the field {@code success}, with the id 0, unless the function is void; and one for each exception
     */
    public record Method(String name, boolean oneway, RecordType arguments, RecordType result) {}
}
