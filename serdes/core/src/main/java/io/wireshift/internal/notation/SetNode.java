package io.wireshift.internal.notation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subtype constraint as written. */
public sealed interface SetNode {
    Position at();

    /** A type as written, which only a module's parser knows. */
    interface TypeNode {}

    /** One value. */
    record Single(@Override Position at, ValueNode value) implements SetNode {}

    /** {@code lower<..<upper}. A null end is {@code MIN} or {@code MAX}. */
    record Range(
            @Override Position at,
            @Nullable ValueNode lower,
            boolean lowerIncluded,
            @Nullable ValueNode upper,
            boolean upperIncluded)
            implements SetNode {}

    /** {@code SIZE (set)}. */
    record Size(@Override Position at, SetNode set) implements SetNode {}

    /** {@code FROM (set)}. */
    record From(@Override Position at, SetNode set) implements SetNode {}

    /** {@code PATTERN value}. */
    record Pattern(@Override Position at, ValueNode value) implements SetNode {}

    /** {@code a | b}. */
    record Union(@Override Position at, List<SetNode> sets) implements SetNode {}

    /** {@code a ^ b}. */
    record Intersection(@Override Position at, List<SetNode> sets) implements SetNode {}

    /** {@code set EXCEPT excluded}. A null set is {@code ALL}. */
    record Except(@Override Position at, @Nullable SetNode set, SetNode excluded) implements SetNode {}

    /** {@code root, ..., additions}. */
    record Extensible(
            @Override Position at, SetNode root, @Nullable SetNode additions) implements SetNode {}

    /** {@code WITH COMPONENT (set)}. */
    record Elements(@Override Position at, SetNode set) implements SetNode {}

    /** {@code WITH COMPONENTS}. Unless it is partial, a component that it does not name must be absent. */
    record Components(@Override Position at, boolean partial, List<Component> components) implements SetNode {}

    /** What {@link Components} says of one; {@code present} is null where either will do. */
    record Component(
            Position at,
            String name,
            @Nullable SetNode set,
            @Nullable Boolean present) {}

    /** The values of another type. */
    record Includes(@Override Position at, TypeNode type) implements SetNode {}

    /** {@code CONTAINING type ENCODED BY rules}; either part may be left out. */
    record Containing(
            @Override Position at,
            @Nullable TypeNode type,
            @Nullable ValueNode rules) implements SetNode {}

    /** {@code {Objects}{@key}}. Each key is a path with its leading dots. */
    record Table(@Override Position at, ValueNode.Braced objects, List<String> keys) implements SetNode {}

    /** {@code CONSTRAINED BY} or {@code SETTINGS}, which allow every value. */
    record Remark(@Override Position at) implements SetNode {}
}
