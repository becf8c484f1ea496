package io.wireshift.internal.derive;

import static java.util.Objects.requireNonNull;

import io.wireshift.SchemaException;
import io.wireshift.spi.model.Declaration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives the fields of a record, or the symbols of an enum, numbers that never shift and are never used twice. */
final class Numbering {
    /**
     * A field or a symbol.
     *
     * @param names its original name, then its aliases
     * @param shape what is on the wire; a member whose shape changes is a new member
     * @param number its number, if it has one yet
     */
    record Member(
            List<String> names, String shape, @Nullable Integer number) {}

    private final String owner;
    private final IntPredicate legal;
    private final TreeSet<Integer> used = new TreeSet<>();
    private final List<Declaration.Range> reserved = new ArrayList<>();
    private final Set<Integer> assigned = new HashSet<>();
    private List<Member> last = List.of();

    Numbering(String owner, IntPredicate legal) {
        this.owner = owner;
        this.legal = legal;
    }

    /** Takes an earlier version into account. Call this for each, oldest first. */
    void remember(List<Member> members, List<Declaration.Range> ranges) {
        last = members;
        members.forEach(member -> used.add(requireNonNull(member.number())));
        reserved.addAll(ranges);
    }

    /** Returns each member's number. */
    int[] assign(List<Member> members) {
        Map<List<String>, Integer> earlier = new HashMap<>();
        last.forEach(member -> earlier.put(List.of(member.names().get(0), member.shape()), member.number()));
        @Nullable Integer[] numbers = new Integer[members.size()];
        for (boolean byAlias : List.of(false, true)) {
            for (int i = 0; i < numbers.length; i++) {
                Member member = members.get(i);
                for (String name : byAlias ? member.names() : member.names().subList(0, 1)) {
                    Integer number = earlier.get(List.of(name, member.shape()));
                    if (numbers[i] == null && number != null && assigned.add(number)) {
                        numbers[i] = agreed(member, number);
                    }
                }
            }
        }
        for (int i = 0; i < numbers.length; i++) {
            Integer own = members.get(i).number();
            if (numbers[i] == null
                    && own != null
                    && legal.test(own)
                    && (isFree(own) || isRenamed(members.get(i)))
                    && assigned.add(own)) {
                numbers[i] = own;
            }
        }
        used.addAll(assigned);
        return Arrays.stream(numbers)
                .mapToInt(number -> number != null ? number : next())
                .toArray();
    }

    /** Returns the numbers that earlier versions used and this one does not. Call this after {@link #assign}. */
    List<Declaration.Range> reserved() {
        List<Declaration.Range> ranges = new ArrayList<>(reserved);
        used.stream()
                .filter(number -> !assigned.contains(number))
                .forEach(number -> ranges.add(new Declaration.Range(number, number)));
        ranges.sort(Comparator.comparingInt(Declaration.Range::first));
        List<Declaration.Range> merged = new ArrayList<>();
        for (Declaration.Range range : ranges) {
            Declaration.Range before = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (before != null && range.first() <= before.last() + 1L) {
                merged.set(
                        merged.size() - 1,
                        new Declaration.Range(before.first(), Math.max(before.last(), range.last())));
            } else {
                merged.add(range);
            }
        }
        return merged;
    }

    private int agreed(Member member, int earlier) {
        Integer own = member.number();
        if (own != null && own != earlier && isFree(own) && legal.test(own)) {
            throw conflict(member, own, earlier);
        }
        if (reserved.stream().anyMatch(range -> range.first() <= earlier && earlier <= range.last())) {
            throw new SchemaException(
                    owner + "." + member.names().get(0) + " has the number " + earlier
                            + ", which an earlier version of the target reserves; give the versions oldest first, or use a new subject");
        }
        return earlier;
    }

    private SchemaException conflict(Member member, int own, int earlier) {
        return new SchemaException(
                owner + "." + member.names().get(0) + " has the number " + own + " in the source, but " + earlier
                        + " in the target's previous version; restore the number, or use a new subject");
    }

    /** The source has the same number and shape under a new name. */
    private boolean isRenamed(Member member) {
        return last.stream()
                .anyMatch(old -> Objects.equals(old.number(), member.number())
                        && old.shape().equals(member.shape()));
    }

    private boolean isFree(int number) {
        return !used.contains(number)
                && reserved.stream().noneMatch(range -> range.first() <= number && number <= range.last());
    }

    /** Goes on from the highest number, since a gap may be a field that a hand-written version dropped. */
    private int next() {
        int highest = used.isEmpty() ? 0 : Math.max(0, used.last());
        int number = IntStream.concat(
                        IntStream.rangeClosed(1, 1 << 16).map(step -> highest + step),
                        IntStream.rangeClosed(1, 1 << 20))
                .filter(n -> n > 0 && legal.test(n) && isFree(n))
                .findFirst()
                .orElseThrow(() -> new SchemaException(owner + " has no free number left; use a new subject"));
        used.add(number);
        assigned.add(number);
        return number;
    }
}
