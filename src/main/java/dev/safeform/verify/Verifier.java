package dev.safeform.verify;

import dev.safeform.algebra.Identity;
import dev.safeform.algebra.Signs;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.TimeAxis;
import dev.safeform.check.Checker;
import dev.safeform.design.Variants;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.formula.Assumptions;
import dev.safeform.formula.Formulas;
import dev.safeform.formula.Request.Topic;
import dev.safeform.formula.digits.NotationEvaluator;
import dev.safeform.model.CheckedModel;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import dev.safeform.syntax.Node;
import dev.safeform.syntax.Parsing;
import dev.safeform.verify.Verdict.Counterexample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tests a claim at many points, and then tries to prove it. */
public final class Verifier {
    private static final int SETS_OF_VALUES = 60;
    private static final int MOST_DRAWS = 1500;

    /** The shares of its whole fall that S has made at the times that are tested; the plainest come first. */
    private static final double[] SHARES = {0.5, 0.1, 0.9, 1e-3, 0.999, 1e-9, 1 - 1e-9};

    private static final int KINKS = 4;

    private static final int PRECISE = 30;
    private static final int NUMERIC = 9;

    private final Variants variants;
    private final Topic topic;
    private final List<Integer> states;
    private final Node claim;
    private final NotationEvaluator evaluator = new NotationEvaluator();

    private int points;
    private int digits = PRECISE;

    private Verifier(Variants variants, Topic topic, List<Integer> states, Node claim) {
        this.variants = variants;
        this.topic = topic;
        this.states = states;
        this.claim = claim;
    }

    /** The state is 0 for all, or for the critical one where that is all that the quantity knows. */
    public static Verdict verify(Variants variants, Topic topic, int state, Node claim) {
        if (topic == Topic.MODES) {
            throw new Refusal(
                    "the modes have several quantities, and a claim is one value", "choose another quantity with --of");
        }
        DerivedSystem system = variants.present();
        List<Integer> states = state > 0 || topic == Topic.RISK || topic == Topic.RISK_TIME
                ? List.of(state > 0 ? state : system.settings().critical())
                : IntStream.rangeClosed(1, system.best()).boxed().toList();
        return new Verifier(variants, topic, states, claim).verdict();
    }

    private boolean isOfTime() {
        return topic != Topic.MEAN && topic != Topic.VARIANCE && topic != Topic.RISK_TIME && !topic.isLongRun();
    }

    private Checker.Claim checked(Map<String, String> values) {
        Map<String, Node> nodes = new LinkedHashMap<>();
        values.forEach((name, value) -> nodes.put(name, Parsing.value(new Source(name, value))));
        return Checker.checkClaim(
                variants.present().model().document(), variants.overrides().with(nodes), variants.system(), claim);
    }

    private Verdict verdict() {
        Checker.Claim general = checked(Map.of());
        if (general.value().hasTime() && !isOfTime()) {
            throw new Refusal(
                    claim.span(),
                    "this quantity does not depend on the time t",
                    "leave out t, or choose another quantity with --of");
        }
        DerivedSystem system = variants.choice().apply(general.model());
        TrialValues samples = new TrialValues(
                general, variants.system(), values -> checked(values).model());
        Set<Map<String, String>> tried = new HashSet<>();
        int valid = 0;
        for (int draw = 0; draw < MOST_DRAWS && valid < SETS_OF_VALUES; draw++) {
            Interruption.check();
            Optional<Map<String, String>> values = samples.draw(draw).filter(tried::add);
            Optional<Checker.Claim> instance = values.flatMap(drawn -> valid(drawn, general.model()));
            if (instance.isPresent()) {
                valid++;
                Optional<Counterexample> found;
                try {
                    found = test(
                            instance.get(), values.orElseThrow(), samples.free().isEmpty());
                } catch (NotationEvaluator.OutOfReach tooMuchWork) {
                    if (points == 0) {
                        throw new Refusal(
                                claim.span(),
                                "the claim takes too much work to evaluate",
                                "give the counts smaller values with --set");
                    }
                    continue;
                }
                if (found.isPresent()) {
                    return new Verdict(system, topic, false, points, digits, samples.free(), found.get());
                }
            }
        }
        if (points == 0) {
            throw samples.free().isEmpty() || valid > 0
                    ? new Refusal(
                            "this quantity cannot be computed, so the claim cannot be tested",
                            "`analyze` and `eval` show what can")
                    : new Refusal(
                            "no valid values were found for " + Spelling.list(samples.free()),
                            "give some of them values with --set");
        }
        return new Verdict(
                system,
                topic,
                states.stream().allMatch(u -> isProved(system, general.value(), u)),
                points,
                digits,
                samples.free(),
                null);
    }

    /** Values that bring a warning of their own, such as on curves in the wrong order, are not valid either. */
    private Optional<Checker.Claim> valid(Map<String, String> values, CheckedModel general) {
        try {
            Checker.Claim instance = checked(values);
            DerivedSystem system = variants.choice().apply(instance.model());
            states.forEach(system::curve);
            return Optional.of(instance)
                    .filter(found -> values.isEmpty()
                            || system.warnings().size() <= general.warnings().size());
        } catch (Refusal invalid) {
            if (values.isEmpty()) {
                throw invalid;
            }
            return Optional.empty();
        }
    }

    private Optional<Counterexample> test(Checker.Claim instance, Map<String, String> values, boolean onlyOne) {
        DerivedSystem system = variants.choice().apply(instance.model());
        for (int u : states) {
            Optional<Expr> formula = formula(system, u).map(Formulas.Plain::value);
            for (double time : topic.isLongRun() ? new double[] {1} : times(system.curve(u), onlyOne)) {
                Optional<BigDecimal> precise = formula.flatMap(found -> precisely(found, u, time));
                double numeric = precise.isPresent() ? 0 : numerically(system, u, time);
                // A double that has underflowed has lost its digits.
                if (precise.isEmpty() && (Double.isNaN(numeric) || (Math.abs(numeric) < 1e-290 && isOfTime()))) {
                    continue;
                }
                BigDecimal claimed = claimed(instance.value(), u, time);
                points++;
                int compared = precise.isPresent() ? PRECISE : NUMERIC;
                digits = Math.min(digits, compared);
                BigDecimal actual =
                        precise.orElseGet(() -> Double.isInfinite(numeric) ? null : BigDecimal.valueOf(numeric));
                if (actual == null || claimed == null || !agree(actual, claimed, compared)) {
                    return Optional.of(new Counterexample(values, u, isOfTime() ? time : Double.NaN, actual, claimed));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean agree(BigDecimal actual, BigDecimal claimed, int digits) {
        return actual.subtract(claimed, MathContext.DECIMAL64)
                        .abs()
                        .compareTo(actual.abs().scaleByPowerOfTen(-digits).multiply(BigDecimal.valueOf(2)))
                <= 0;
    }

    /** Round times along the fall of the curve, and on both sides of each start, end or jump. One set of values gets more. */
    private double[] times(Curve curve, boolean many) {
        if (!isOfTime()) {
            return new double[] {1};
        }
        double[] own = Arrays.stream(SHARES)
                .map(share -> TimeAxis.fallen(curve, share, 1 - share))
                .filter(Double::isFinite)
                .toArray();
        double[] factors = many ? new double[] {1.03, 0.83, 0.61, 1.37, 1.9, 3.1} : new double[] {1.03};
        DoubleStream falling = Arrays.stream(factors)
                .flatMap(factor -> Arrays.stream(own.length == 0 ? SHARES : own).map(time -> time * factor));
        DoubleStream atKinks = curve.kinks().stream()
                .limit(KINKS)
                .flatMapToDouble(kink -> DoubleStream.of(0.47 * kink, 0.97 * kink, 1.03 * kink));
        return DoubleStream.concat(falling, atKinks)
                .filter(Double::isFinite)
                .map(time -> BigDecimal.valueOf(time).round(new MathContext(3)).doubleValue())
                .filter(time -> curve.kinks().stream().noneMatch(kink -> Math.abs(time - kink) < 1e-6 * kink))
                .distinct()
                .toArray();
    }

    private Optional<Formulas.Plain> formula(DerivedSystem system, int u) {
        try {
            return Formulas.plain(system, topic, u);
        } catch (Refusal noFormula) {
            return Optional.empty();
        }
    }

    private Optional<BigDecimal> precisely(Expr formula, int u, double time) {
        try {
            return Optional.of(value(formula, u, time));
        } catch (NotationEvaluator.OutOfReach | Refusal outOfReach) {
            return Optional.empty();
        }
    }

    private BigDecimal value(Expr formula, int u, double time) {
        evaluator.renewBudget();
        return new BigDecimal(evaluator
                .of(formula, u, time, PRECISE + 5)
                .precision(PRECISE + 5L)
                .toString());
    }

    private @Nullable BigDecimal claimed(Expr value, int u, double time) {
        try {
            return value(Inliner.values(value, u), u, time);
        } catch (Refusal noValue) {
            return null;
        } catch (NotationEvaluator.OutOfReach outOfReach) {
            if (outOfReach.isUndefined()) {
                return null;
            }
            throw outOfReach;
        }
    }

    private double numerically(DerivedSystem system, int u, double time) {
        return switch (topic) {
            case SAFETY -> system.curve(u).safety(time);
            case DISTRIBUTION, RISK -> system.curve(u).distribution(time);
            case DENSITY -> system.curve(u).at(Quantity.DENSITY, time);
            case INTENSITY -> system.curve(u).at(Quantity.INTENSITY, time);
            case AVAILABILITY -> system.availability().longRun(u).availability();
            case UNAVAILABILITY -> system.availability().longRun(u).unavailability();
            case MEAN -> system.moments(u).mean();
            case VARIANCE -> Math.pow(system.moments(u).deviation(), 2);
            case RISK_TIME, MODES -> system.riskTime(u);
        };
    }

    private boolean isProved(DerivedSystem system, Expr claimed, int u) {
        try {
            return formula(system, u)
                    .filter(Formulas.Plain::general)
                    .filter(formula -> Identity.isZero(
                            Inliner.values(formula.value(), u).minus(Inliner.values(claimed, u)),
                            new Signs(Assumptions.notNegative(system.structure(), true), u)))
                    .isPresent();
        } catch (Refusal outOfReach) {
            return false;
        }
    }
}
