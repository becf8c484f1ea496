package io.wireshift.contracts;

import io.wireshift.SchemaException;
import io.wireshift.evolution.internal.Mode;
import io.wireshift.evolution.internal.Release;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Party;
import io.wireshift.internal.safety.Waivers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/**
 * Tests that the versions of a schema can run side by side. It works with JUnit 5 and 6.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicNode> orders() {
 *     return Contracts.of(Path.of("schemas/order")).golden(Path.of("src/test/golden/order")).tests();
 * }
 * }</pre>
 *
 * <p>By default every version must read every other. Each setter changes this object and returns it.
 */
public final class Contracts {
    private final Object turn = new Object();
    private final List<Path> files;
    private final List<Path> importRoots = new ArrayList<>();
    private final List<String> waived = new ArrayList<>();
    private @Nullable String format;
    private @Nullable String type;
    private @Nullable Path golden;
    private Mode mode = Mode.FULL;
    private long seed;
    private boolean keepsNewFields;

    private Contracts(List<Path> files) {
        this.files = files;
    }

    /** Takes the versions, oldest first: schema files, or folders whose files are in the order of their names. */
    public static Contracts of(Path... versions) {
        return new Contracts(Stream.of(versions)
                .flatMap(path -> Release.files(path).stream())
                .toList());
    }

    /** Sets the records' format, such as {@code uper}. By default it is the usual one of each schema's language. */
    public Contracts format(String name) {
        format = name;
        return this;
    }

    /** Sets the type of a whole record, where a file has several. */
    public Contracts type(String name) {
        type = name;
        return this;
    }

    /** Adds a folder in which imports are found. */
    public Contracts importRoot(Path folder) {
        importRoots.add(folder);
        return this;
    }

    /** Asks only that newer versions read older ones, as when consumers are always upgraded first. */
    public Contracts backward() {
        mode = Mode.BACKWARD;
        return this;
    }

    /** Asks only that older versions read newer ones. */
    public Contracts forward() {
        mode = Mode.FORWARD;
        return this;
    }

    /** Accepts a rule's findings at and below a path, and what they do to records. */
    public Contracts waive(String rule, String path) {
        waived.add(rule + ":" + path);
        return this;
    }

    /** Picks other boundary values. The same seed gives the same records. */
    public Contracts seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Keeps records of each version in a folder, to be committed. A version's file is written when it has none; where the
     * environment has {@code CI}, that fails the test.
     */
    public Contracts golden(Path folder) {
        golden = folder;
        return this;
    }

    /** Demands that a record which an older version changes and writes back keeps the newer fields, even in a format that drops them. */
    public Contracts keepingNewFields() {
        keepsNewFields = true;
        return this;
    }

    /** Returns the tests, for a {@code @TestFactory}. A schema that does not load is a {@link SchemaException}. */
    public Stream<DynamicNode> tests() {
        if (files.isEmpty() || (files.size() == 1 && golden == null)) {
            throw new SchemaException(
                    "there is nothing to test in " + files + "; give two versions, or one and a golden folder");
        }
        Waivers waivers = Waivers.of(waived);
        List<Release> releases = Release.inFormat(
                files.stream()
                        .map(file -> Release.load(file, importRoots, type, null))
                        .toList(),
                format == null ? null : Plugins.target(format));
        Services services = new Services();
        List<Party> parties = new ArrayList<>();
        List<Edition> editions = new ArrayList<>();
        for (int i = 0; i < releases.size(); i++) {
            Release release = releases.get(i);
            parties.add(release.party(
                    release.schema(i == 0 ? null : parties.get(i - 1).schema()), parties));
            editions.add(new Edition(name(i), release, parties.get(i), seed));
        }
        List<DynamicNode> tests = new ArrayList<>();
        GoldenRecords kept = golden == null ? null : new GoldenRecords(golden, System.getenv("CI") != null);
        for (int i = 0; i < editions.size(); i++) {
            Edition newer = editions.get(i);
            if (kept != null) {
                tests.add(test(newer.name() + " reads its own golden records", () -> kept.checkOwn(newer)));
            }
            for (Edition older : editions.subList(0, i)) {
                for (Direction direction : Direction.values()) {
                    if (mode.includes(direction)) {
                        tests.add(tests(new Meeting(older, newer, direction, waivers, services), direction, kept));
                    }
                }
            }
        }
        return tests.stream();
    }

    /** Versions are called by their files' names, unless those are the same, as in {@code v1/order.proto}. */
    private String name(int index) {
        boolean distinct = files.stream().map(Path::getFileName).distinct().count() == files.size();
        return (distinct ? "" : "v" + (index + 1) + "-") + files.get(index).getFileName();
    }

    private DynamicNode tests(Meeting meeting, Direction direction, @Nullable GoldenRecords kept) {
        boolean strict = keepsNewFields;
        List<DynamicTest> tests = new ArrayList<>();
        tests.add(test("rules", meeting::checkRules));
        tests.add(test("boundary values", meeting::checkBoundaryValues));
        if (direction == Direction.FORWARD) {
            tests.add(test("read, modify, write", () -> meeting.checkRewriting(strict)));
        }
        if (kept != null) {
            tests.add(test("golden records", () -> meeting.checkGolden(kept)));
        }
        return DynamicContainer.dynamicContainer(meeting.toString(), tests);
    }

    /** The tests share what they build, so they take turns even where JUnit runs them in parallel. */
    private DynamicTest test(String name, Runnable check) {
        return DynamicTest.dynamicTest(name, () -> {
            synchronized (turn) {
                check.run();
            }
        });
    }
}
