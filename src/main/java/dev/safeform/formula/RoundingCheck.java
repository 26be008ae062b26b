package dev.safeform.formula;

import static dev.safeform.expr.Exprs.U;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.TimeAxis;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Message;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.digits.NotationEvaluator;
import dev.safeform.formula.digits.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** Holds a rounded formula against the exact one. Each value must keep its own digits, however small it is. */
final class RoundingCheck {
    /** The shares of its whole fall that S has made, and has left, at the times that are checked. */
    private static final double[][] SHARES = {{1e-30, 1}, {1e-9, 1 - 1e-9}, {0.01, 0.99}, {0.5, 0.5}, {1 - 1e-9, 1e-9}};

    /** No more than the nine digits of every other result are asked for. */
    private static final double FINEST = 1e-9;

    private static final int COMPARED_DIGITS = 14;
    private static final int MOST_DIGITS = 1000;

    private record Point(int state, double time) {}

    private final Expr formula;
    private final List<Point> points = new ArrayList<>();
    private final NotationEvaluator evaluator = new NotationEvaluator();
    private final Map<Point, Apfloat> exact = new HashMap<>();

    private RoundingCheck(Expr formula) {
        this.formula = formula;
    }

    /** A warning if the formula for state u, or for all states if that is 0, cannot be trusted once it is rounded. */
    static Optional<Message> of(DerivedSystem system, Request request, Expr formula, int u) {
        int digits = request.digits();
        if (!changes(formula, digits)) {
            return Optional.empty();
        }
        String otherwise = request.expanded() ? "use --form compact" : "leave out --digits";
        RoundingCheck check = new RoundingCheck(formula);
        try {
            for (int state = Math.max(1, u); state <= (u == 0 ? system.best() : u); state++) {
                for (double time : times(system, request, formula, state)) {
                    check.points.add(new Point(state, time));
                }
            }
            if (check.holds(digits)) {
                return Optional.empty();
            }
        } catch (NotationEvaluator.OutOfReach unchecked) {
            return subtractsRounded(formula, digits)
                    ? warning(digits, "may give wrong small values: it subtracts, and could not be checked", otherwise)
                    : Optional.empty();
        }
        OptionalInt needed = check.needed(digits);
        return needed.isEmpty()
                ? warning(digits, "gives wrong values", otherwise)
                : warning(
                        digits,
                        "gives wrong values: it needs " + needed.getAsInt() + " digits",
                        "use --digits " + needed.getAsInt() + ", or " + otherwise);
    }

    private static Optional<Message> warning(int digits, String fault, String mend) {
        return Optional.of(Message.warning(null, "rounded to " + digits + " digits, this formula " + fault, mend));
    }

    private static double[] times(DerivedSystem system, Request request, Expr formula, int state) {
        if (Trees.freeVariables(formula).stream().allMatch(U::equals)) {
            return new double[] {1};
        }
        // Sojourns have a time scale of their own.
        double[] own = request.topic() == Request.Topic.MODES || !Trees.hasValues(system.survival())
                ? new double[0]
                : Arrays.stream(SHARES)
                        .mapToDouble(share -> TimeAxis.fallen(system.curve(state), share[0], share[1]))
                        .filter(Double::isFinite)
                        .toArray();
        return own.length > 0 ? own : new double[] {1e-20, 1e-9, 1e-6, 1e-3, 1, 1e3, 1e6};
    }

    private boolean holds(int digits) {
        Expr rounded = Rounding.round(formula, digits);
        return points.stream().allMatch(point -> {
            Apfloat right = exact.computeIfAbsent(point, at -> value(formula, at));
            Apfloat error = ApfloatMath.abs(value(rounded, point).subtract(right));
            if (right.signum() == 0 || error.signum() == 0) {
                return error.signum() == 0;
            }
            // A rate that is off by ε moves exp(−H) by H·ε, so a digit is allowed for every 40 powers of ten.
            double allowed = Math.max(FINEST, Math.pow(10, 2 - digits))
                    * (formula.hasTime() ? Math.max(1, Math.abs(right.scale()) / 4.0) : 1);
            return error.precision(COMPARED_DIGITS)
                            .divide(ApfloatMath.abs(right))
                            .doubleValue()
                    <= Math.min(0.5, allowed);
        });
    }

    private Apfloat value(Expr expr, Point point) {
        return evaluator.of(expr, point.state, point.time, COMPARED_DIGITS);
    }

    /** Few digits at which the check passes: by doubling, and then by halving the gap. */
    private OptionalInt needed(int tooFew) {
        int low = tooFew;
        int high = 0;
        try {
            while (high == 0 ? low < MOST_DIGITS : high - low > 1) {
                int tried = high == 0 ? Math.min(MOST_DIGITS, 2 * low) : (low + high) / 2;
                if (holds(tried)) {
                    high = tried;
                } else {
                    low = tried;
                }
            }
        } catch (NotationEvaluator.OutOfReach tooMuchWork) {
            Interruption.check();
        }
        return high == 0 ? OptionalInt.empty() : OptionalInt.of(high);
    }

    private static boolean changes(Expr part, int digits) {
        return !Rounding.round(part, digits).equals(part);
    }

    /** Only a difference can cancel, and only one that holds a rounded number can go wrong by it. */
    private static boolean subtractsRounded(Expr formula, int digits) {
        UnaryOperator<Expr> rounding = new Rounding(digits);
        return Trees.nodes(formula, true).stream()
                .filter(node -> node.is(ValueKind.ADD))
                .filter(sum -> sum.args().stream()
                        .anyMatch(term -> Exprs.coefficient(term).signum() < 0))
                .anyMatch(difference -> !rounding.apply(difference).equals(difference));
    }
}
