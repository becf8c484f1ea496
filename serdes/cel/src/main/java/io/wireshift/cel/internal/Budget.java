package io.wireshift.cel.internal;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.navigation.CelNavigableExpr;
import dev.cel.common.values.CelByteString;
import dev.cel.runtime.CelEvaluationListener;
import io.wireshift.spi.row.Faults;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Bounds the work of one rule on one value. Each step costs one, and a string, a list or a map costs by its size, so
 * neither nested loops nor values that double can run away. The count depends on the value alone, never on the machine.
 */
final class Budget {
    static final long STEPS = 1_000_000;

    private static final int CHARACTERS_PER_STEP = 16;

    private long left = STEPS;

    /** Ends an evaluation. */
    static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Spent() {
            super(null, null, false, false);
        }
    }

    void refuseIfSpent(String rule) {
        if (left < 0) {
            throw Faults.malformed("the CEL rule " + Faults.quote(rule) + " takes more than " + STEPS
                    + " steps on this record; simplify the rule, or send less in one record");
        }
    }

    private void spend(long steps) {
        left -= steps;
        if (left < 0) {
            throw new Spent();
        }
    }

    /** Pays for a value, and returns its length if it is a string, or else its count of elements. */
    private long pay(Object value) {
        long length =
                value instanceof String text ? text.length() : value instanceof CelByteString bytes ? bytes.size() : 0;
        spend(1 + length / CHARACTERS_PER_STEP);
        if (value instanceof Collection<?> elements) {
            elements.forEach(this::pay);
            return elements.size();
        } else if (value instanceof Map<?, ?> map) {
            map.keySet().forEach(this::pay);
            map.values().forEach(this::pay);
        }
        return length;
    }

    /** What each step of one expression costs. */
    static final class Prices {
        /** These may take the product of their operands' sizes, which is paid before they run. */
        private static final Set<String> PRODUCTS =
                Set.of("replace", "join", "split", "contains", "indexOf", "lastIndexOf", "matches");

        /** The steps whose values are passed on unread: a loop's result so far, and a list that is counted or indexed. */
        private final Set<Long> flat = new HashSet<>();

        /** The first operand of a product, by each of its others. */
        private final Map<Long, Long> firsts = new HashMap<>();

        Prices(CelAbstractSyntaxTree tree) {
            CelNavigableExpr.fromExpr(tree.getExpr()).allNodes().forEach(node -> {
                CelExpr step = node.expr();
                if (node.getKind() == Kind.IDENT && step.ident().name().startsWith("@")) {
                    for (CelNavigableExpr up = node;
                            up.getKind() != Kind.COMPREHENSION;
                            up = up.parent().orElseThrow()) {
                        flat.add(up.id());
                    }
                } else if (node.getKind() == Kind.CALL) {
                    CelExpr.CelCall call = step.call();
                    CelExpr first = call.target()
                            .or(() -> call.args().stream().findFirst())
                            .orElse(step);
                    if (PRODUCTS.contains(call.function())) {
                        call.args().stream()
                                .filter(other -> other.id() != first.id())
                                .forEach(other -> firsts.put(other.id(), first.id()));
                    } else if (Set.of("size", "_[_]").contains(call.function()) && first.getKind() != Kind.CALL) {
                        flat.add(first.id());
                    }
                }
            });
        }

        CelEvaluationListener listener(Budget budget) {
            Map<Long, Long> lengths = new HashMap<>();
            return (step, value) -> {
                int size = value instanceof Collection<?> list
                        ? list.size()
                        : value instanceof Map<?, ?> map ? map.size() : -1;
                if (size >= 0 && flat.contains(step.id())) {
                    // The library still glances at each element.
                    budget.spend(1 + size / CHARACTERS_PER_STEP);
                    return;
                }
                long length = budget.pay(value);
                if (!firsts.isEmpty()) {
                    lengths.put(step.id(), length);
                    budget.spend(length * lengths.getOrDefault(firsts.get(step.id()), 0L) / CHARACTERS_PER_STEP);
                }
            };
        }
    }
}
