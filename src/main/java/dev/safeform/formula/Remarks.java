package dev.safeform.formula;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Kind;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.notation.Jumps;
import dev.safeform.model.Operation;
import dev.safeform.print.Equation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader must be told about the notation and the assumptions of a formula. */
final class Remarks {
    private Remarks() {}

    static List<String> on(Workings work, List<Equation> results) {
        DerivedSystem system = work.system;
        Set<Kind> printed = kinds(results.stream().flatMap(equation -> Stream.of(equation.left(), equation.right())));
        Set<Kind> derived = kinds(Stream.of(system.survival()));
        boolean symbolic = results.stream()
                .anyMatch(equation -> !Trees.parameters(equation.right()).isEmpty());
        List<String> remarks = new ArrayList<>();
        if (printed.contains(NotationKind.UPPER_GAMMA)) {
            remarks.add("Q is the regularised upper incomplete gamma function.");
        }
        if (printed.contains(NotationKind.NORMAL) || printed.contains(NotationKind.NORMAL_INVERSE)) {
            remarks.add("Φ is the standard normal distribution function.");
        }
        if (printed.contains(NotationKind.DERIVATIVE)) {
            remarks.add("A prime marks the derivative by time.");
        }
        if (printed.contains(NotationKind.DERIVATIVE)
                && printed.contains(NotationKind.INTEGRAL)
                && Jumps.later(system.survival())) {
            remarks.add("Under an integral, the derivative of a function that jumps has a Dirac delta at each jump.");
        }
        if (Trees.parameters(system.survival()).stream().anyMatch(parameter -> parameter.serial() > 0)) {
            remarks.add(
                    "The long-run share p of a mode is proportional to its π, the stationary distribution of the transitions, and its mean sojourn M.");
        } else if (results.stream().anyMatch(Remarks::numbersModes)) {
            system.operation()
                    .ifPresent(operation -> remarks.add(
                            "π is the stationary distribution of the transitions, and M the mean sojourn. The modes are numbered in this order: "
                                    + operation.modes().stream()
                                            .map(Operation.Mode::name)
                                            .collect(Collectors.joining(", "))
                                    + "."));
        }
        if (printed.contains(NotationKind.COEFFICIENT)) {
            remarks.add("A power in square brackets takes the coefficient of that power in what follows.");
        }
        if (printed.contains(NotationKind.INTEGRAL)
                && (derived.contains(ChanceKind.FIRST) || derived.contains(ChanceKind.STANDBY))) {
            remarks.add("No closed form was found for the integrals; numbers come from quadrature.");
        }
        if (symbolic && derived.contains(ValueKind.SHARE)) {
            remarks.add("A quotient of differences of rates is 0 where its denominator is 0.");
        }
        if (symbolic
                && derived.contains(ChanceKind.STANDBY)
                && !Trees.hasValues(system.survival())
                && printed.contains(NotationKind.PRODUCT)
                && derived.contains(NotationKind.EACH)) {
            remarks.add("A difference of rates in a denominator is taken not to be 0.");
        } else if (symbolic
                && work.request.form() != Request.Form.LEADING
                && derived.contains(ChanceKind.STANDBY)
                && (work.spareRates.someJoined() || results.stream().anyMatch(Remarks::dividesByDifference))) {
            remarks.add(
                    "Rates of spares that are written differently are taken to differ, unless their given values are equal.");
        }
        List<String> fixed = system.countsWrittenOut().stream()
                .flatMap(count -> Trees.parameters(count).stream())
                .map(Symbol::name)
                .distinct()
                .toList();
        if (!fixed.isEmpty()) {
            remarks.add("This holds for the given " + (fixed.size() == 1 ? "value of " : "values of ")
                    + String.join(", ", fixed) + " only.");
        }
        return remarks;
    }

    private static Set<Kind> kinds(Stream<Expr> trees) {
        return trees.flatMap(tree -> Trees.nodes(tree, true).stream())
                .map(Expr::kind)
                .collect(Collectors.toSet());
    }

    private static boolean numbersModes(Equation result) {
        return Trees.nodes(result.right(), true).stream()
                .anyMatch(node -> node.is(ValueKind.SYMBOL)
                        && node.symbol().isPiece()
                        && node.symbol().name().equals("pi"));
    }

    private static boolean dividesByDifference(Equation result) {
        return Trees.nodes(Expr.raw(ValueKind.ADD, result.left(), result.right()), Symbol::isPiece).stream()
                .filter(node -> node.is(ValueKind.POW)
                        && Exprs.coefficient(node.exponent()).signum() < 0)
                .map(Expr::base)
                .anyMatch(base -> base.is(ValueKind.ADD)
                        && !base.hasTime()
                        && base.hasSymbols()
                        && base.args().stream()
                                .anyMatch(term -> Exprs.coefficient(term).signum() < 0));
    }
}
