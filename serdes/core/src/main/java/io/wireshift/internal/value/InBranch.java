package io.wireshift.internal.value;

import io.wireshift.Value;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.Type;
import org.jspecify.annotations.Nullable;

/**
 * A value and the branch of a union that it came from, to which it returns if several hold it. {@link Value#of} takes one
 * of these, and {@link Value#as} gives it back.
 */
public record InBranch(Value value, @Nullable Type branch) {
    boolean isOf(Type type) {
        if (branch == null) {
            return false;
        } else if (branch.logical() instanceof NamedType own && type.logical() instanceof NamedType other) {
            return own.declaration().fullName().equals(other.declaration().fullName());
        }
        return branch.logical().equals(type.logical());
    }
}
