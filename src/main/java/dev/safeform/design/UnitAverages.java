package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Outages;
import dev.safeform.analysis.SteadyState;
import dev.safeform.derive.Derivation;
import dev.safeform.derive.importance.Dependence;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Tests;
import dev.safeform.numeric.quadrature.GaussRule;
import dev.safeform.numeric.quadrature.JointAverage;
import dev.safeform.numeric.quadrature.Sampling;
import dev.safeform.work.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the measures of importance are made of, at one time or as averages over time. */
final class UnitAverages {
    /** A unit's own F, its Birnbaum value, their product and the system's F with the unit perfect. */
    record Sums(Dependence.Unit unit, double own, double birnbaum, double critical, double perfect) {}

    private static final int FOR_A_UNIT = 4;

    private static final double RENEWAL_ERROR = 1e-6;

    private static final String ONE_TIME =
            "there are too many tests to average over; give one time with --at, or an earlier one";

    private final DerivedSystem view;
    private final int state;
    private final boolean settled;
    private final Map<Expr, Curve> curves = new ConcurrentHashMap<>();
    private final Dependence dependence;
    private final List<Dependence.Unit> units;
    private final double noise;
    private final AtomicLong work = new AtomicLong();

    /** The system's F, and then the sums of each unit. */
    private final double[] values;

    UnitAverages(DerivedSystem system, Ranking.Of of, double time, int state) {
        boolean lifetimes = of == Ranking.Of.DISTRIBUTION;
        this.view = lifetimes ? system : system.availability().view();
        this.state = view.requireState(state);
        this.settled = !lifetimes && time == Double.POSITIVE_INFINITY;
        double instant = settled ? 1 : time;
        this.dependence = new Dependence(
                system.structure(),
                lifetimes ? Derivation.of(system.best()) : Derivation.ofAvailability(system.best()),
                at(instant));
        this.units = dependence.at(at(instant));
        Tests tests = new Tests(
                settled
                        ? trees().stream()
                                .flatMap(tree -> Tests.in(tree).periods().stream())
                                .collect(Collectors.toSet())
                        : Set.of());
        this.noise = lifetimes || settled || !Outages.hasRenewal(trees()) ? 0 : RENEWAL_ERROR;
        this.values = !tests.periods().isEmpty()
                ? overCycle(tests)
                : of == Ranking.Of.MEAN_UNAVAILABILITY && !settled && time > 0 ? upTo(time) : values(instant, units);
    }

    /** How far any of the chances may be off. */
    double noise() {
        return noise;
    }

    double distribution() {
        return values[0];
    }

    List<Sums> sums() {
        return IntStream.range(0, units.size())
                .mapToObj(i -> {
                    int first = 1 + FOR_A_UNIT * i;
                    return new Sums(
                            units.get(i), values[first], values[first + 1], values[first + 2], values[first + 3]);
                })
                .toList();
    }

    private Curve curve(Expr chance) {
        return curves.computeIfAbsent(
                chance,
                tree -> new Curve(
                        settled ? new SteadyState(view.concrete(tree, state)).settled() : view.concrete(tree, state)));
    }

    private Frozen at(double time) {
        return new Frozen(view, time, state, this::curve, new HashMap<>());
    }

    private List<Expr> trees() {
        return dependence.chances().stream().map(chance -> curve(chance).tree()).toList();
    }

    private double[] values(double time, List<Dependence.Unit> then) {
        double[] all = new double[1 + FOR_A_UNIT * then.size()];
        int next = 0;
        all[next++] = (settled ? curve(view.survival()) : view.curve(state)).distribution(time);
        for (Dependence.Unit unit : then) {
            all[next++] = unit.odds().down();
            all[next++] = unit.pivot().birnbaum();
            all[next++] = unit.pivot().birnbaum() * unit.odds().down();
            all[next++] = unit.pivot().perfect();
        }
        return all;
    }

    private double[] overCycle(Tests tests) {
        if (!tests.isShortCycle()) {
            throw new Refusal(
                    "the long run cannot be had for each unit, since the intervals of the tests have no short common cycle",
                    "give a time with --at");
        }
        return averaged(tests.upTo(tests.cycle().toDouble()), Sampling.RISING);
    }

    private double[] upTo(double time) {
        Outages outages = new Outages(trees(), time);
        if (!outages.reaches(time)) {
            throw new Refusal("there are too many tests or cycles to average over", "take an earlier time");
        }
        return averaged(outages.ends(0, time), outages.sampling());
    }

    private double[] averaged(double[] ends, Sampling sampling) {
        Limit.AVERAGED_NODES.check((double) ends.length * GaussRule.SAMPLES * (double) dependence.work(), ONE_TIME);
        return new JointAverage(
                        time -> {
                            Limit.AVERAGED_NODES.check(work.addAndGet(dependence.work()), ONE_TIME);
                            return values(time, dependence.at(at(time)));
                        },
                        sampling)
                .over(ends, Workers.onAllCores(share -> {}));
    }
}
