package io.wireshift.capnp.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.spi.model.Type;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Where each member of one struct lies, at any depth of groups and unions. */
final class Placement {
    private final Space.Sections sections = new Space.Sections();
    private final Map<Node, Space> spaces = new HashMap<>();
    private final Map<Node, Overlay> overlays = new HashMap<>();
    private final Map<Node, Integer> offsets = new HashMap<>();
    private final Map<Node, Integer> cases = new HashMap<>();
    private final Map<Node, Integer> caseCounts = new HashMap<>();

    Placement(Node struct, Function<Node, Type> typeOf) {
        spaces.put(struct, sections);
        struct.numbered()
                .sorted(Comparator.comparingInt(member -> member.ordinal))
                .forEach(member -> {
                    Space space = spaceOf(member);
                    if (member.kind == Node.Kind.UNION) {
                        overlay(member).discriminant();
                        return;
                    }
                    Type type = typeOf.apply(member);
                    int bits = Builtins.bits(type);
                    if (Builtins.isPointer(type)) {
                        offsets.put(member, space.pointer());
                    } else if (bits == 0) {
                        space.nothing();
                    } else {
                        offsets.put(member, bits * space.data(Integer.numberOfTrailingZeros(bits)));
                    }
                });
    }

    /** A union's members get their cases in the order in which they are first met. */
    private Space spaceOf(Node member) {
        Space space = spaces.get(member);
        if (space == null) {
            Node parent = requireNonNull(member.parent);
            space = member.isInUnion() ? overlay(parent).newMember() : spaceOf(parent);
            spaces.put(member, space);
            if (member.isInUnion()) {
                cases.put(member, caseCounts.merge(parent, 1, Integer::sum) - 1);
            }
        }
        return space;
    }

    private Overlay overlay(Node union) {
        Space outer = spaceOf(union);
        return overlays.computeIfAbsent(union, unused -> new Overlay(outer));
    }

    int words() {
        return sections.words;
    }

    int pointers() {
        return sections.pointers;
    }

    /** Returns a field's offset in bits, or the index of its pointer. */
    int offset(Node field) {
        return offsets.getOrDefault(field, 0);
    }

    /** Returns the offset in bits of a union's discriminant. */
    int discriminant(Node union) {
        return overlay(union).discriminant();
    }

    /** Returns the discriminant's value for a union's member. */
    int caseOf(Node member) {
        return requireNonNull(cases.get(member));
    }
}
