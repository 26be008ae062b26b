package dev.safeform.export;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Digits;
import dev.safeform.analysis.TimeAxis;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.ExportedCurve;
import dev.safeform.numeric.Programs;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.quadrature.Interpolation;
import dev.safeform.precise.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Holds exported code against the evaluator, where it has a user's formula in it, integrates across a kink, or may cancel in a decision. */
record Accuracy(DerivedSystem system) {
    private static final double TOLERANCE = 5e-10;
    private static final double SMALLEST = 1e-300;
    private static final double NEAR_UNDERFLOW = 1e-280;

    /** Faults with no more than this many right samples between them are one range. */
    private static final int GAP = 3;

    /** The few doubles that are this close to a kink may lie on either side of it. */
    private static final double AT_KINK = 2e-15;

    /** A program of the export, and the programs that it is one of. */
    record Exported(Quantity quantity, Program program, Programs source) {}

    /** One warning for each state in which the code loses digits. */
    Optional<Message> of(Expr tree, List<Exported> programs, int u) {
        Set<Expr> nodes = Trees.nodes(tree, false);
        List<Expr> formulas = nodes.stream()
                .filter(node ->
                        node.is(ChanceKind.CUSTOM) && node.arg(Arg.FORMULA).hasTime())
                .toList();
        boolean integrates =
                nodes.stream().anyMatch(node -> node.is(ChanceKind.CONVOLUTION) || node.is(ChanceKind.FIRST));
        boolean kinked = nodes.stream().anyMatch(node -> node.is(ChanceKind.DELAYED) || node.is(ChanceKind.UNIFORM));
        boolean subtracts = nodes.stream()
                        .anyMatch(node -> node.is(ChanceKind.DECISION)
                                || node.is(ChanceKind.DIAGRAM)
                                || node.is(ChanceKind.CONSECUTIVE))
                && Trees.hasValues(tree)
                && (system.curve(u).distribution(0) > 0
                        || nodes.stream().anyMatch(node -> node.is(ChanceKind.MIXTURE)));
        if (formulas.isEmpty() && !subtracts && !(integrates && kinked && Trees.hasValues(tree))) {
            return Optional.empty();
        }
        List<String> missing = Trees.parameters(tree).stream()
                .filter(symbol -> symbol.body() == null)
                .map(Symbol::name)
                .toList();
        if (!missing.isEmpty()) {
            return Optional.of(Message.warning(
                    null,
                    "the code is not checked against survival(…) as typed, since a value is missing for "
                            + Spelling.list(missing),
                    "give a typical one with --set"));
        }

        if (integrates && formulas.stream().anyMatch(formula -> cancels(formula, u))) {
            return Optional.of(Message.warning(
                    null,
                    "doubles cannot keep nine digits of survival(…), so in the code an integral of it may be NaN, or take very long",
                    "keep no parameter of the formula, or write it with no difference"));
        }
        Curve curve = system.curve(u);
        double[] times =
                times(curve, integrates || (subtracts && nodes.stream().anyMatch(node -> node.is(ChanceKind.DIAGRAM))));
        List<String> faults = programs.stream()
                .flatMap(exported -> {
                    ExportedCurve code = bound(exported.program, exported.source, u);
                    return fault(
                            exported.quantity,
                            exported.quantity == Quantity.DENSITY ? withinRange(curve, times) : times,
                            curve,
                            code)
                            .stream();
                })
                .toList();
        if (faults.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                Message.warning(
                        null,
                        "doubles cannot keep nine digits" + (formulas.isEmpty() ? "" : " of survival(…)")
                                + (system.best() > 1 ? " for u = " + u : "") + ": in the code, "
                                + String.join(", and ", faults),
                        formulas.stream()
                                        .allMatch(formula ->
                                                Trees.parameters(formula).isEmpty())
                                ? "`eval` has the digits"
                                : "that is for the model's values; keep no parameter of the formula, or write it with no difference"));
    }

    /** A program of state u, with the model's values for its arguments. */
    ExportedCurve bound(Program program, Programs source, int u) {
        return new ExportedCurve(
                program,
                source.arguments().stream()
                        .mapToDouble(argument -> system.value(argument, u))
                        .toArray());
    }

    /** Nested integrals of rounding noise never converge, so such a formula is tried alone first. */
    private boolean cancels(Expr formula, int u) {
        if (Trees.parameters(formula.arg(Arg.FORMULA)).isEmpty()) {
            return false;
        }
        Expr alone = formula.with(Arg.AT, Exprs.T);
        Programs code = Programs.exported(alone);
        Curve curve = new Curve(Inliner.values(alone, u));
        return fault(Quantity.DISTRIBUTION, times(curve, true), curve, bound(code.distribution(), code, u))
                .isPresent();
    }

    /** From 0 to 1e300, with more times where the curve falls, and on both sides of each kink. Integrals get fewer. */
    private static double[] times(Curve curve, boolean costly) {
        double step = costly ? 30 : 2;
        DoubleStream whole = DoubleStream.iterate(-300, power -> power <= 300, power -> power + step)
                .map(power -> 1.0472983 * Math.pow(10, power));
        DoubleStream falling =
                Arrays.stream(TimeAxis.logarithmic(List.of(curve), costly ? 1e-12 : 1e-200, costly ? 30 : 300));
        DoubleStream atKinks = curve.kinks().stream()
                .limit(Interpolation.MOST_KINKS)
                .flatMapToDouble(kink -> DoubleStream.iterate(
                                0.1, gap -> gap > (costly ? 1e-5 : 1e-14), gap -> gap / (costly ? 300 : 7))
                        .flatMap(gap -> DoubleStream.of(kink * (1 - gap), kink * (1 + gap))));
        // No time is a short decimal, which the evaluator would take as typed, and the code as a double.
        return DoubleStream.concat(
                        DoubleStream.of(0),
                        Stream.of(whole, falling, atKinks)
                                .flatMapToDouble(part -> part)
                                .map(t -> Time.typed(t).offset().signum() == 0 ? Math.nextUp(t) : t))
                .filter(t -> curve.kinks().stream().noneMatch(kink -> Math.abs(t - kink) < AT_KINK * kink))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Each range reaches to the nearest times that were found to be right. */
    private static Optional<String> fault(Quantity quantity, double[] times, Curve curve, ExportedCurve code) {
        double[] right = curve.over(quantity, times);
        List<String> ranges = new ArrayList<>();
        boolean silent = false;
        int first = -1;
        int last = -1;
        for (int i = 0; i <= times.length; i++) {
            double value = i < times.length ? code.at(quantity, times[i]) : 0;
            if (i < times.length
                    && !(Math.abs(value - right[i]) <= TOLERANCE * right[i] + SMALLEST)
                    && (quantity != Quantity.DENSITY
                            || (value != right[i] && Math.max(value, right[i]) > NEAR_UNDERFLOW))) {
                first = first < 0 ? i : first;
                last = i;
                silent |= !Double.isNaN(value);
            } else if (first >= 0 && (i == times.length || i > last + GAP)) {
                ranges.add(range(times, first - 1, last + 1));
                first = -1;
            }
        }
        return ranges.isEmpty()
                ? Optional.empty()
                : Optional.of((quantity == Quantity.SAFETY ? "S" : quantity == Quantity.DENSITY ? "the density" : "F")
                        + (silent ? " may be wrong " : " is NaN ")
                        + String.join(" and ", ranges));
    }

    /** A density may be NaN, and may lose digits where it, S or F is close to underflow. */
    private static double[] withinRange(Curve curve, double[] times) {
        return Arrays.stream(times)
                .filter(t -> curve.safety(t) > NEAR_UNDERFLOW && (t == 0 || curve.distribution(t) > NEAR_UNDERFLOW))
                .toArray();
    }

    private static String range(double[] times, int before, int after) {
        if (before < 0 || after == times.length) {
            return before >= 0
                    ? "above t = " + Digits.show(times[before], 6)
                    : after < times.length ? "below t = " + Digits.show(times[after], 6) : "at any time";
        }
        int digits = (int) Math.min(17, 3 - Math.log10(1 - times[before] / times[after]));
        return "from t = " + Digits.show(times[before], digits) + " to " + Digits.show(times[after], digits);
    }
}
