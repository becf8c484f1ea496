package io.wireshift.asn1.internal.link;

import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.internal.notation.NotationError;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What X.680 demands of a structure's components, so that a decoder can tell them apart. */
final class Checks {
    private Checks() {}

    /** Refuses a name that stands twice, and OPTIONAL or DEFAULT in a CHOICE. */
    static void names(Structure structure, Consumer<NotationError> problems) {
        Set<String> seen = new HashSet<>();
        for (Component component : structure.components()) {
            if (!seen.add(component.name())) {
                problems.accept(fault(component, component.name() + " stands twice in " + structure));
            } else if (structure.form() == Structure.Form.CHOICE && component.mayBeOmitted()) {
                problems.accept(fault(component, "an alternative of a CHOICE cannot be OPTIONAL or have a DEFAULT"));
            }
        }
    }

    /** Refuses components that could come at the same place with the same tag. */
    static void tags(Structure structure) {
        Map<Integer, Component> possible = new HashMap<>();
        for (Component component : structure.components()) {
            untaggedLoop(component, new HashSet<>());
            for (int tag : component.type().firstTags()) {
                Component other = possible.put(tag, component);
                if (other != null && !other.equals(component)) {
                    throw fault(
                            component,
                            other.name() + " and " + component.name() + " both have the tag " + Tags.show(tag)
                                    + "; give one another, or write AUTOMATIC TAGS after DEFINITIONS");
                }
            }
            if (structure.form() == Structure.Form.SEQUENCE && !component.mayBeOmitted()) {
                possible.clear();
            }
        }
    }

    private static void untaggedLoop(Component component, Set<Structure> around) {
        if (component.type().tags().isEmpty() && component.type().body() instanceof Structure choice) {
            if (!around.add(choice)) {
                throw fault(
                        component,
                        choice + " is its own alternative, or stands twice, so " + component.name() + " needs a tag");
            }
            choice.components().forEach(inner -> untaggedLoop(inner, around));
        }
    }

    private static NotationError fault(Component component, String problem) {
        return new NotationError(((Part) component).written.at(), problem);
    }
}
