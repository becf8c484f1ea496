package io.wireshift.internal.constraints;

import io.wireshift.Violation;
import io.wireshift.internal.plan.RecordStep;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.RuleEngine;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.function.BinaryOperator;

/** The checks that join others, or lead to a value's parts. Each factory leaves out what cannot fail. */
final class Structure {
    private Structure() {}

    static Check all(List<Check> checks) {
        return tree(checks.stream().filter(check -> !check.isPass()).toList(), Check.PASS, Both::new);
    }

    static Check any(List<Check> checks) {
        return checks.contains(Check.PASS) ? Check.PASS : tree(checks, Check.FAIL, Either::new);
    }

    private static Check tree(List<Check> checks, Check none, BinaryOperator<Check> join) {
        int half = checks.size() / 2;
        return half == 0
                ? checks.isEmpty() ? none : checks.get(0)
                : join.apply(
                        tree(checks.subList(0, half), none, join),
                        tree(checks.subList(half, checks.size()), none, join));
    }

    static Check after(Conversion view, Check check) {
        return check.isPass() || view.isIdentity() ? check : new Viewed(view, check);
    }

    static Check lifted(Carried type, Check check) {
        return after(Values.harmlessLift(type), check);
    }

    static Check unlessNull(Check check) {
        return check.isPass() ? check : new Boxed(check);
    }

    static Check elements(Check check) {
        return check.isPass() ? check : new Elements(check);
    }

    /** Checks the keys, which are part 0 of each entry, or the values. */
    static Check entries(Type key, int part, Check check) {
        return check.isPass() ? check : new Entries(key, part, check);
    }

    static Check field(int index, String name, Check check) {
        return check.isPass() ? check : new InField(index, name, check);
    }

    static Check branches(List<Check> checks) {
        return checks.stream().allMatch(Check::isPass) ? Check.PASS : new Branches(checks);
    }

    private record Both(Check first, Check second) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            return first.holds(row, value) && second.holds(row, value);
        }

        @Override
        public void explain(Row row, long value, Violations violations) {
            first.explain(row, value, violations);
            second.explain(row, value, violations);
        }
    }

    private record Either(Check first, Check second) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            return first.holds(row, value) || second.holds(row, value);
        }
    }

    record Negated(Check check) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            return !check.holds(row, value);
        }
    }

    record OnlyOne(List<Check> checks) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            int count = 0;
            for (int i = 0; i < checks.size(); i++) {
                count += checks.get(i).holds(row, value) ? 1 : 0;
            }
            return count == 1;
        }
    }

    private record Viewed(Conversion view, Check check) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            return check.holds(row, view.apply(row, value));
        }

        @Override
        public void explain(Row row, long value, Violations violations) {
            check.explain(row, view.apply(row, value), violations);
        }
    }

    private record Boxed(Check check) implements Check {
        @Override
        public boolean holds(Row row, long box) {
            return box == 0 || check.holds(row, row.first(box));
        }

        @Override
        public void explain(Row row, long box, Violations violations) {
            if (box != 0) {
                check.explain(row, row.first(box), violations);
            }
        }
    }

    private record Elements(Check check) implements Check {
        @Override
        public boolean holds(Row row, long list) {
            for (int i = 0; i < Row.size(list); i++) {
                if (!check.holds(row, row.element(list, i))) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void explain(Row row, long list, Violations violations) {
            for (int i = 0; i < Row.size(list); i++) {
                violations.inElement(String.valueOf(i), check, row, row.element(list, i));
            }
        }
    }

    private record Entries(Type key, int part, Check check) implements Check {
        @Override
        public boolean holds(Row row, long map) {
            for (int i = part; i < Row.size(map); i += 2) {
                if (!check.holds(row, row.element(map, i))) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void explain(Row row, long map, Violations violations) {
            for (int i = 0; i < Row.size(map); i += 2) {
                // A key is a value too, so it is hidden with the others.
                String step = violations.hidesValues()
                        ? "#" + i / 2
                        : Faults.show(ValueJson.text(Values.read(row, key, row.element(map, i))));
                violations.inElement(step, check, row, row.element(map, i + part));
            }
        }
    }

    private record InField(int index, String name, Check check) implements Check {
        @Override
        public boolean holds(Row row, long record) {
            return !row.has((int) record, index) || check.holds(row, row.get((int) record, index));
        }

        @Override
        public void explain(Row row, long record, Violations violations) {
            if (row.has((int) record, index)) {
                violations.inField(name, check, row, row.get((int) record, index));
            }
        }
    }

    private record Branches(List<Check> checks) implements Check {
        @Override
        public boolean holds(Row row, long union) {
            return checks.get((int) row.first(union)).holds(row, row.second(union));
        }

        @Override
        public void explain(Row row, long union, Violations violations) {
            checks.get((int) row.first(union)).explain(row, row.second(union), violations);
        }
    }

    record External(RuleEngine.Test test, DeclaredNames names) implements Check {
        @Override
        public boolean holds(Row row, long value) {
            return test.violations(row, value).isEmpty();
        }

        @Override
        public void explain(Row row, long value, Violations violations) {
            for (Violation violation : test.violations(row, value)) {
                String path = violations.hidesValues() ? names.of(violation.path()) : violation.path();
                violations.add(path, violation.rule(), violation.expected(), violation::found);
            }
        }
    }

    /** A record's checks, which the engine has joined into one step. */
    record Joined(RecordStep step, Check all) implements Check {
        @Override
        public boolean holds(Row row, long record) {
            try {
                step.apply(row, (int) record, (int) record);
                return true;
            } catch (Broken e) {
                return false;
            }
        }

        @Override
        public void explain(Row row, long record, Violations violations) {
            all.explain(row, record, violations);
        }
    }

    record Step(Check check) implements RecordStep {
        @Override
        public void apply(Row row, int record, int unused) {
            if (!check.holds(row, record)) {
                throw new Broken();
            }
        }
    }

    /** Steps return nothing, so one that fails leaves the line by this. */
    private static final class Broken extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Broken() {
            super(null, null, false, false);
        }
    }

    /** Stands for the check of a record inside itself. */
    static final class Forward implements Check {
        private Check target = Check.PASS;

        void resolve(Check check) {
            target = check;
        }

        @Override
        public boolean holds(Row row, long value) {
            return target.holds(row, value);
        }

        @Override
        public void explain(Row row, long value, Violations violations) {
            target.explain(row, value, violations);
        }
    }
}
