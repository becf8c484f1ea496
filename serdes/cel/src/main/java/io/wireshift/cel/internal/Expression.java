package io.wireshift.cel.internal;

import dev.cel.checker.CelStandardDeclarations;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.types.CelKind;
import dev.cel.common.types.CelType;
import dev.cel.compiler.CelCompilerBuilder;
import dev.cel.compiler.CelCompilerFactory;
import dev.cel.extensions.CelExtensions;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeBuilder;
import dev.cel.runtime.CelRuntimeFactory;
import dev.cel.runtime.CelStandardFunctions;
import io.wireshift.SchemaException;
import io.wireshift.Violation;
import io.wireshift.internal.constraints.CelRule;
import io.wireshift.spi.row.Faults;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A CEL expression that is checked against its variables' types. Threads share it. */
final class Expression {
    private static final CelOptions OPTIONS =
            CelOptions.current().enableHeterogeneousNumericComparisons(true).build();

    private final String id;
    private final CelAbstractSyntaxTree tree;
    private final CelRuntime.Program program;
    private final Budget.Prices prices;

    /**
     * What a test came to.
     *
     * @param said the string that it gave, or why it gave nothing. It may quote the value.
     */
    record Outcome(boolean holds, @Nullable String said) {
        Violation violation(String path, CelRule rule, Supplier<String> value) {
            return new Violation(
                    path,
                    rule.id(),
                    rule.expected().replaceAll("\\p{Cc}", " "),
                    said == null ? value.get() : value.get() + ": " + shorten(said));
        }
    }

    Expression(String id, String text, Map<String, CelType> variables, Views types) {
        this.id = id;
        CelCompilerBuilder compiler = CelCompilerFactory.standardCelCompilerBuilder()
                .setOptions(OPTIONS)
                .setStandardMacros(CelStandardMacro.STANDARD_MACROS)
                .setStandardEnvironmentEnabled(false)
                .setStandardDeclarations(CelStandardDeclarations.newBuilder()
                        .excludeFunctions(CelStandardDeclarations.StandardFunction.MATCHES)
                        .build())
                .addLibraries(CelExtensions.strings())
                .setTypeProvider(types);
        CelRuntimeBuilder runtime = CelRuntimeFactory.plannerRuntimeBuilder()
                .setOptions(OPTIONS)
                .setStandardFunctions(CelStandardFunctions.newBuilder()
                        .excludeFunctions(CelStandardFunctions.StandardFunction.MATCHES)
                        .build())
                .addLibraries(CelExtensions.strings());
        variables.forEach(compiler::addVar);
        Functions functions = new Functions(compiler, runtime);
        try {
            tree = compiler.build().compile(text).getAst();
            program = runtime.build().createProgram(tree);
        } catch (CelValidationException e) {
            throw fault(
                    e.getErrors().stream().limit(3).map(Expression::describe).collect(Collectors.joining(", and ")), e);
        } catch (CelEvaluationException e) {
            throw fault(shorten(e.getMessage()), e);
        }
        try {
            functions.compilePatterns(tree);
        } catch (SchemaException e) {
            throw new SchemaException("in the CEL rule " + Faults.quote(id) + ", " + e.getMessage(), e);
        }
        prices = new Budget.Prices(tree);
    }

    private static String describe(CelIssue issue) {
        return "at character " + (issue.getSourceLocation().getColumn() + 1) + " (" + shorten(issue.getMessage()) + ")";
    }

    private static String shorten(@Nullable String text) {
        String line = String.valueOf(text);
        return (line.length() > 300 ? line.substring(0, 300) + "..." : line).replaceAll("\\p{Cc}", " ");
    }

    private SchemaException fault(String what, Exception cause) {
        return new SchemaException(
                "the CEL rule " + Faults.quote(id) + " is faulty " + what + "; mend its expression", cause);
    }

    /** Returns this, if it can give a verdict. */
    Expression asTest() {
        CelType result = tree.getResultType();
        if (!Set.of(CelKind.BOOL, CelKind.STRING, CelKind.DYN).contains(result.kind())) {
            throw new SchemaException("the CEL rule " + Faults.quote(id) + " gives " + result.name()
                    + "; make it give a bool or a string");
        }
        return this;
    }

    /** Returns the value of an expression that has no variables. */
    Object constant() {
        try {
            return program.trace(Map.of(), prices.listener(new Budget()));
        } catch (CelEvaluationException e) {
            throw fault("(" + shorten(e.getMessage()) + ")", e);
        }
    }

    /** True and the empty string hold. An error does not, and one that costs too much is a {@code BadRecordException}. */
    Outcome test(Map<String, Object> variables, Budget budget) {
        try {
            Object result = program.trace(variables, prices.listener(budget));
            return result instanceof String said
                    ? new Outcome(said.isEmpty(), said)
                    : new Outcome(
                            Boolean.TRUE.equals(result), result instanceof Boolean ? null : "the rule gave no bool");
        } catch (CelEvaluationException | Budget.Spent e) {
            return new Outcome(false, e.getMessage());
        } finally {
            // CEL's logic swallows errors, so the result does not tell.
            budget.refuseIfSpent(id);
        }
    }
}
