package dev.safeform.formula;

import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.algebra.ChainAlgebra;
import dev.safeform.algebra.Expansion;
import dev.safeform.algebra.Length;
import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Simplifier;
import dev.safeform.analysis.Digits;
import dev.safeform.analysis.LongRunValues;
import dev.safeform.analysis.SteadyState;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Generator;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.formula.digits.NotationEvaluator;
import dev.safeform.formula.notation.States;
import dev.safeform.numeric.Tests;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The availability or the unavailability in the long run: the tree, with each member's limit in its place. */
record LongRunFormula(Workings work, TimeFormulas functions) {
    /** A cycle of tests is written as at most this many stretches. */
    private static final int MOST_STRETCHES = 24;

    private static final double AGREEMENT = 1e-7;

    Expr formula() {
        return work.byCase(
                functions.u(),
                u -> work.request.form() == Request.Form.LEADING
                        ? new RareEvents(work, this, u).formula(functions.tree())
                        : checked(exact(u), u));
    }

    boolean isOfUp() {
        return work.request.topic() == Request.Topic.AVAILABILITY;
    }

    private Expr exact(int u) {
        Expr plain = new Limits(u, false).apply(States.concrete(functions.tree(), u, null));
        List<Expr> tested = Trees.nodes(plain, false).stream()
                .filter(node -> node.is(ChanceKind.TESTED))
                .toList();
        if (tested.stream().anyMatch(node -> Trees.hasFreeIndex(node.arg(Arg.PERIOD)))) {
            return averaged(new Limits(u, false).apply(States.concrete(functions.tree(), u, work.counts)), u);
        }
        if (!tested.isEmpty()) {
            return averaged(plain, u);
        }
        Expr named = written(new Limits(u, true).apply(States.inState(functions.tree(), u)));
        return Length.firstShort(List.of(Shortening.least(written(plain)), named), Length::withDefinitions);
    }

    private Expr written(Expr chance) {
        return work.notation.apply(Simplifier.simplify(isOfUp() ? chance : Chances.not(chance)));
    }

    /** A value of 0 may cut a chain in two, for which the formula in symbols does not hold. */
    private Expr checked(Expr formula, int u) {
        double error = error(formula, u);
        if (Math.abs(error) > AGREEMENT) {
            throw new Refusal("the formula in symbols does not hold at the given values", "use --values");
        }
        return formula;
    }

    /** How far a formula is off at the given values, as a share of the right value; NaN if that cannot be told. */
    double error(Expr formula, int u) {
        if (!work.hasValues()) {
            return Double.NaN;
        }
        LongRunValues values = work.system.availability().longRun(u);
        boolean up = isOfUp() && work.request.form() != Request.Form.LEADING;
        return new NotationEvaluator().approximately(Inliner.values(formula, u))
                        / (up ? values.availability() : values.unavailability())
                - 1;
    }

    /** The mean of a lifetime in a state. */
    Expr mean(Expr curve, int u) {
        return new MomentFormula(work, new TimeFormulas(work, curve, u), false).formula();
    }

    /** Each member that is not tested becomes a constant. */
    private final class Limits extends Rewriter {
        private final int u;
        private final boolean named;

        Limits(int u, boolean named) {
            this.u = u;
            this.named = named;
        }

        @Override
        protected Expr rewrite(Expr node) {
            if (!node.hasTime() || node.is(ChanceKind.TESTED)) {
                return node;
            }
            if (Pieces.isDefined(node)) {
                Expr body = apply(States.inState(node.symbol().apply(node.args()), u));
                boolean down = body.is(ChanceKind.NOT);
                return !named || body.isNumber()
                        ? body
                        : down
                                ? Chances.not(Symbol.define(
                                        "U", node.symbol().subscript(), Symbol.Role.DEFINITION, body.operand()))
                                : Symbol.define("A", node.symbol().subscript(), Symbol.Role.DEFINITION, body);
            }
            return !node.isChance() || Chances.isGate(node)
                    ? Trees.mapArgs(node, this)
                    : limit(States.concrete(node, u, null));
        }

        private Expr limit(Expr member) {
            if (member.is(ChanceKind.CHAIN)) {
                boolean up = isOfUp() && !named;
                Expr limit = Chances.custom(ZERO, Shortening.least(new ChainAlgebra(Generator.of(member)).limit(up)));
                return up ? limit : Chances.not(limit);
            }
            if (!member.is(ChanceKind.REPAIRED)) {
                return lifetime(member);
            }
            Expr life = mean(member.arg(Arg.CURVE), u);
            Expr repair = mean(member.arg(Arg.REPAIR), u);
            if (life.equals(INFINITY) && repair.equals(INFINITY)) {
                throw new Refusal(
                        "neither the life nor the repair of a member has a mean, so its long run has no formula",
                        "`availability` may give its value");
            }
            return life.equals(INFINITY)
                    ? ONE
                    : repair.equals(INFINITY)
                            ? ZERO
                            : Chances.not(Chances.custom(ZERO, Shortening.least(repair.over(life.plus(repair)))));
        }

        private Expr lifetime(Expr member) {
            double limit = Trees.hasValues(member)
                    ? SteadyState.of(work.system.concrete(member, u)).availability()
                    : Trees.nodes(member, false).stream().anyMatch(part -> part.is(ChanceKind.CUSTOM)) ? Double.NaN : 0;
            if (limit != 0 && limit != 1) {
                throw new Refusal(
                        "a member that is not repaired may last for ever, and no formula was found for that chance",
                        "`availability` gives the value");
            }
            work.notes.add(
                    limit == 0
                            ? "A member that is neither repaired nor tested is down in the end."
                            : "At the given values a member never fails.");
            return limit == 0 ? ZERO : ONE;
        }
    }

    /** Over one cycle of the tests, stretch by stretch. Several periods must stand in their present ratio. */
    private Expr averaged(Expr tree, int u) {
        List<Expr> periods = Trees.nodes(tree, false).stream()
                .filter(node -> node.is(ChanceKind.TESTED))
                .map(node -> node.arg(Arg.PERIOD))
                .distinct()
                .toList();
        Map<Expr, Rational> ratios = new HashMap<>();
        for (Expr period : periods) {
            Expr ratio = period.over(periods.get(0)).isNumber()
                    ? period.over(periods.get(0))
                    : States.valued(period.over(periods.get(0)), u, work.counts);
            if (!ratio.isNumber()) {
                throw new Refusal(
                        "the average over several intervals between tests needs their ratio",
                        "give them values, or use --form leading");
            }
            ratios.put(period, ratio.value());
        }
        Tests tests = new Tests(Set.copyOf(ratios.values()));
        double stretches = tests.cycle().over(tests.unit()).toDouble();
        if (stretches > MOST_STRETCHES) {
            throw new Refusal(
                    "the tests repeat only after " + Digits.show(stretches, 6)
                            + " steps, which is too many for a formula",
                    "use --form leading");
        }
        Expr step = periods.get(0).times(Exprs.number(tests.unit()));
        List<Expr> integrals = new ArrayList<>();
        for (long k = 0; k < stretches; k++) {
            long passed = k;
            Expr stretch = new Rewriter() {
                @Override
                protected Expr rewrite(Expr node) {
                    if (!node.is(ChanceKind.TESTED)) {
                        return node.hasTime() ? Trees.mapArgs(node, this) : node;
                    }
                    long steps = Objects.requireNonNull(ratios.get(node.arg(Arg.PERIOD)))
                            .over(tests.unit())
                            .numerator()
                            .longValueExact();
                    return node.arg(Arg.CURVE).with(T, T.plus(step.times(passed % steps)));
                }
            }.apply(tree);
            integrals.add(integral(stretch, step, u, stretches == 1));
        }
        return Exprs.sum(integrals).over(Exprs.number((long) stretches));
    }

    /** The average from 0 to the step: of c·e^{−b·t} it is c·(1 − e^{−b·T})/(b·T). */
    private Expr integral(Expr chance, Expr step, int u, boolean tryClosed) {
        try {
            Expansion terms = tryClosed ? work.expansion(States.concrete(chance, u, null), u) : null;
            if (terms != null
                    && terms.terms().stream()
                            .allMatch(term -> term.power().isZero()
                                    && term.laws().stream()
                                            .allMatch(law -> law.shape().isOne()))) {
                return work.notation.apply(Exprs.sum((isOfUp() ? terms : terms.complement())
                        .terms().stream()
                                .map(term -> term.laws().stream()
                                        .map(law ->
                                                ShortestForm.least(law.rate()).times(step))
                                        .reduce(
                                                Shortening.least(term.coefficient()),
                                                (factor, x) -> factor.times(Exprs.oneMinus(Exprs.exp(x.negate())))
                                                        .over(x)))
                                .toList()));
            }
        } catch (Refusal notExpanded) {
            Interruption.check();
        }
        return work.notation.integral("x", step, written(chance)).over(step);
    }
}
