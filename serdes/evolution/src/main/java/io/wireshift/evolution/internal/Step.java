package io.wireshift.evolution.internal;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Harm;
import io.wireshift.internal.safety.Hazard;
import io.wireshift.internal.safety.Party;
import io.wireshift.internal.safety.Rule;
import io.wireshift.internal.safety.Safety;
import io.wireshift.internal.safety.Waivers;
import io.wireshift.spi.Contents;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The change from one version to another: its kinds of record, and its services. */
final class Step {
    private final Release older;
    private final Release newer;
    private final Waivers waivers;
    private final List<Hazard> ofRecords = new ArrayList<>();
    private final List<Hazard> withOldClients = new ArrayList<>();
    private final List<Hazard> withNewClients = new ArrayList<>();
    private @Nullable Party before;
    private @Nullable Party after;

    Step(Release older, Release newer, Waivers waivers) {
        this.older = older;
        this.newer = newer;
        this.waivers = waivers;
        boolean whole = older.chosen() == null
                && newer.chosen() == null
                && older.language().equals(newer.language());
        Contents old = whole ? older.contents() : Contents.NONE;
        Contents current = whole ? newer.contents() : Contents.NONE;
        if (old.types().isEmpty() && old.methods().isEmpty()) {
            mainTypes();
        } else {
            everyType(old, current);
            services(old, current);
        }
    }

    /** Returns the findings that count in a mode. Services are upgraded before their clients, whatever the mode. */
    List<Hazard> hazards(Mode mode) {
        return Stream.concat(
                        ofRecords.stream().filter(hazard -> mode.includes(hazard.direction())), withOldClients.stream())
                .toList();
    }

    /** Tells whether the readers of one direction can be upgraded first (backward), or last (forward). */
    boolean isSafe(Direction direction) {
        return Stream.concat(
                        ofRecords.stream().filter(hazard -> hazard.direction() == direction),
                        (direction == Direction.BACKWARD ? withOldClients : withNewClients).stream())
                .allMatch(waivers::covers);
    }

    /** Returns why a registry would refuse the new version; nothing if it would take it. */
    List<String> registryObjections(Mode mode) {
        return RegistryVerdict.objections(older, before, newer, after, mode);
    }

    private void mainTypes() {
        Schema old;
        try {
            old = older.schema(null);
        } catch (SchemaException undecided) {
            old = older.schema(newer.schema(null));
        }
        records(old, newer.schema(old));
    }

    private void records(Schema old, Schema current) {
        Party writer = older.party(old, List.of());
        Party reader = newer.party(current, List.of(writer));
        for (Direction direction : Direction.values()) {
            ofRecords.addAll(Safety.hazards(writer, reader, direction, waivers));
        }
        before = writer;
        after = reader;
    }

    private void everyType(Contents old, Contents current) {
        List<ParsedSchema> unmatched = new ArrayList<>();
        List<ParsedSchema> added = roots(current);
        for (ParsedSchema root : roots(old)) {
            Optional<ParsedSchema> namesake = current.types().stream()
                    .filter(type -> localName(type).equals(localName(root)))
                    .findFirst();
            namesake.ifPresentOrElse(type -> records(Schema.of(root), Schema.of(type)), () -> unmatched.add(root));
            added.removeIf(type -> localName(type).equals(localName(root)));
        }
        if (unmatched.size() == 1 && added.size() == 1) {
            records(Schema.of(unmatched.get(0)), Schema.of(added.get(0)));
        } else {
            unmatched.forEach(root -> ofRecords.add(new Hazard(
                    Rule.TYPE_REMOVED, localName(root), Direction.BACKWARD, "is not in " + newer.name(), null)));
        }
    }

    private static String localName(ParsedSchema type) {
        return type.declared().wire() instanceof NamedType named
                ? named.declaration().name()
                : type.name();
    }

    /** Returns the fewest types that cover a file's, leaving out those that only its services use. */
    private static List<ParsedSchema> roots(Contents contents) {
        Set<String> covered = new HashSet<>();
        contents.methods().forEach(method -> {
            covered.addAll(reach(method.request()));
            covered.addAll(reach(method.response()));
        });
        Map<String, Set<String>> reaches = new HashMap<>();
        contents.types().forEach(type -> reaches.put(type.name(), reach(type)));
        List<ParsedSchema> roots = new ArrayList<>();
        contents.types().stream()
                .sorted(Comparator.comparingInt(
                        type -> -reaches.getOrDefault(type.name(), Set.of()).size()))
                .forEach(type -> {
                    if (covered.add(type.name())) {
                        covered.addAll(reaches.getOrDefault(type.name(), Set.of()));
                        roots.add(type);
                    }
                });
        return roots;
    }

    private static Set<String> reach(ParsedSchema type) {
        return Types.named(type.declared()).stream()
                .map(named -> named.declaration().fullName())
                .collect(Collectors.toSet());
    }

    private void services(Contents old, Contents current) {
        Map<String, Contents.Method> added = new LinkedHashMap<>();
        current.methods().forEach(method -> added.put(method.name(), method));
        for (Contents.Method method : old.methods()) {
            Contents.Method other = added.remove(method.name());
            if (other == null) {
                withOldClients.add(new Hazard(
                        Rule.METHOD_REMOVED, method.name(), Direction.BACKWARD, "is not in " + newer.name(), null));
            } else if (!method.style().equals(other.style())) {
                Hazard changed = new Hazard(
                        Rule.STREAMING_CHANGED,
                        method.name(),
                        Direction.BACKWARD,
                        "was " + method.style() + ", and is " + other.style(),
                        null);
                withOldClients.add(changed);
                withNewClients.add(changed);
            } else {
                messages(method.name() + ".request", method.request(), other.request(), Direction.BACKWARD);
                messages(method.name() + ".response", method.response(), other.response(), Direction.FORWARD);
            }
        }
        added.keySet()
                .forEach(name -> withNewClients.add(
                        new Hazard(Rule.METHOD_REMOVED, name, Direction.FORWARD, "is not in " + older.name(), null)));
    }

    private void messages(String path, ParsedSchema old, ParsedSchema current, Direction needed) {
        Party writer = older.party(Schema.of(old), List.of());
        Party reader = newer.party(Schema.of(current), List.of(writer));
        for (Direction direction : Direction.values()) {
            for (Hazard found : Safety.hazards(writer, reader, direction, waivers)) {
                (direction == needed ? withOldClients : withNewClients)
                        .add(new Hazard(
                                found.rule(),
                                path + Harm.rootless(found.path()),
                                direction,
                                found.message(),
                                found.witness()));
            }
        }
    }
}
