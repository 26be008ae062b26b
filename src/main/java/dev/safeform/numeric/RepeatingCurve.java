package dev.safeform.numeric;

import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Rational;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.quadrature.Piecewise;
import dev.safeform.numeric.quadrature.Sampling;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A series of tested groups and exponential members has S(t + P) = S(P)·S(t), so one period P gives its moments. */
final class RepeatingCurve {
    /** A lifetime that varies less than this ends within a few periods, and is integrated as any other. */
    private static final double LEAST_SPREAD = 1.01;

    private RepeatingCurve() {}

    /** E T = I₀/F(P) and E T² = 2·(I₁ + P·S(P)·E T)/F(P), where Iₖ = ∫₀^P tᵏ·S dt. */
    static Optional<Moments> moments(Curve curve) {
        Set<Rational> periods = new HashSet<>();
        if (!repeats(curve.tree(), periods) || !new Tests(periods).isShortCycle()) {
            return Optional.empty();
        }
        Tests tests = new Tests(periods);
        double period = tests.cycle().toDouble();
        double[] edges = tests.upTo(period);
        double down = curve.distribution(period);
        if (!(down > Program.UNDERFLOW)) {
            return Optional.empty();
        }
        double mean =
                new Piecewise(times -> curve.over(Quantity.SAFETY, times), Sampling.ANY).integral(0, edges) / down;
        double first = new Piecewise(
                        times -> {
                            double[] up = curve.over(Quantity.SAFETY, times);
                            Arrays.setAll(up, i -> up[i] * times[i]);
                            return up;
                        },
                        Sampling.ANY)
                .integral(0, edges);
        double square = 2 * (first / mean + period * curve.safety(period)) / (down * mean);
        return square > LEAST_SPREAD ? Optional.of(Moments.ofSquare(mean, square)) : Optional.empty();
    }

    private static boolean repeats(Expr chance, Set<Rational> periods) {
        if (chance.is(ChanceKind.UNBROKEN) && chance.at().equals(Exprs.T)) {
            periods.add(Tests.period(chance));
            return true;
        }
        if (chance.is(ChanceKind.COPIES) || chance.is(ChanceKind.ALL)) {
            return (chance.is(ChanceKind.ALL) ? chance.args() : List.of(chance.arg(Arg.MEMBER)))
                    .stream().allMatch(factor -> repeats(factor, periods));
        }
        return PowerLaw.isExponential(chance);
    }
}
