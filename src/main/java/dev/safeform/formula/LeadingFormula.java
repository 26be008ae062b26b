package dev.safeform.formula;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.algebra.Signs;
import dev.safeform.algebra.Simplifier;
import dev.safeform.analysis.Digits;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.Request.Topic;
import dev.safeform.formula.digits.NotationEvaluator;
import dev.safeform.formula.notation.States;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import java.util.Optional;

/** The rule of thumb for small risks: what follows from the first term of F in t, and how far off that is. */
record LeadingFormula(Workings work, TimeFormulas functions) {
    private static final int SHOWN_DIGITS = 3;

    /** The right side for the topic of the request. */
    Expr formula() {
        Topic topic = work.request.topic();
        if (topic == Topic.MEAN || topic == Topic.VARIANCE || topic == Topic.MODES) {
            throw new Refusal("only a function of time and the risk time have a first term in t", "use --form compact");
        }
        Expr formula = work.byCase(functions.u(), this::inState);
        int critical = work.request.state() > 0
                ? work.request.state()
                : work.system.settings().critical();
        if (work.hasValues() && (functions.u() == 0 || functions.u() == critical)) {
            error(formula, critical).ifPresent(work.notes::add);
        } else if (!work.hasValues() && topic == Topic.RISK_TIME) {
            work.notes.add(
                    "This needs a risk so small that the first term of F outweighs the next. With values, its error is shown.");
        }
        return formula;
    }

    private Expr inState(int u) {
        try {
            return of(States.concrete(functions.tree(), u, null), u);
        } catch (Refusal notInGeneral) {
            if (!work.isWorthWritingOut()) {
                throw notInGeneral;
            }
            return of(States.concrete(functions.tree(), u, work.counts), u);
        }
    }

    private Expr of(Expr concrete, int u) {
        return work.withSigns(
                        u,
                        signs -> Optional.of(following(
                                FirstTerms.ofRisk(Simplifier.simplify(concrete), signs, work.notation), signs)))
                .orElseThrow(Lead::unknown);
    }

    private Expr following(Lead risk, Signs signs) {
        if (risk.isNone()) {
            throw new Refusal(
                    "F has no first term in t: it stays 0 at first, or rises more slowly than any power of t",
                    "use --form compact");
        }
        Topic topic = work.request.topic();
        Expr term = PowerLaw.ofHazard(risk.term())
                .filter(law -> law.shape().isWhole()
                        || (risk.term().is(ValueKind.ADD) && law.shape().isNumber()))
                .map(law -> Shortening.least(Shortening.withWholePowersTakenApart(law.rate()))
                        .times(T.pow(law.shape())))
                .orElse(risk.term());
        Exprs.parts(ValueKind.MUL, term).stream()
                .filter(factor -> !factor.hasTime() && mayVanish(factor))
                .forEach(factor -> signs.isTakenPositive(factor.is(ValueKind.POW) ? factor.base() : factor));
        if (topic == Topic.SAFETY || topic == Topic.DISTRIBUTION || topic == Topic.RISK) {
            return topic == Topic.SAFETY ? ONE.minus(term) : term;
        }
        if (risk.isConstant()) {
            throw new Refusal(
                    "the first term of F is its value at t = 0, from which nothing follows for this quantity",
                    "use --form compact");
        }
        if (topic != Topic.RISK_TIME) {
            return work.notation.derivatives().of(work.notation.apply(term));
        }
        return Inverse.solve(
                        Trees.nodes(risk.term(), false).stream()
                                        .anyMatch(part -> part.is(ValueKind.ADD) && part.hasTime())
                                ? term
                                : risk.term(),
                        RiskTimeFormula.level(work),
                        signs)
                .orElseThrow(() -> new Refusal(
                        "which power of t comes first depends on the parameters",
                        "give the shapes and counts values, in the model or with --set"));
    }

    /** A factor with 1 − p in it may be 0 at p = 1, and a higher power of t then comes first. */
    private static boolean mayVanish(Expr factor) {
        return !(factor.is(ValueKind.POW)
                        && Exprs.coefficient(factor.exponent()).signum() < 0)
                && Trees.nodes(factor, false).stream()
                        .anyMatch(part -> part.is(ValueKind.ADD)
                                && part.args().size() == 2
                                && part.args().contains(ONE)
                                && Exprs.coefficient(part.minus(ONE)).signum() < 0);
    }

    private Optional<String> error(Expr formula, int u) {
        double time = work.system.riskTime(u);
        if (!(time > 0 && Double.isFinite(time))) {
            return Optional.empty();
        }
        Topic topic = work.request.topic();
        Curve curve = work.system.curve(u);
        double found = new NotationEvaluator()
                .approximately(
                        Inliner.values(topic == Topic.SAFETY ? Exprs.oneMinus(Inliner.values(formula, u)) : formula, u)
                                .with(T, number(Rational.near(time))));
        double exact = topic == Topic.RISK_TIME
                ? time
                : topic == Topic.DENSITY
                        ? curve.at(Quantity.DENSITY, time)
                        : topic == Topic.INTENSITY ? curve.at(Quantity.INTENSITY, time) : curve.distribution(time);
        double error = found / exact - 1;
        String size = size(error);
        String state = work.system.best() == 1 ? "" : " for u = " + u;
        return Optional.of(
                        topic == Topic.RISK_TIME
                                ? "This gives " + Digits.show(found, 6) + ", which is " + size + ": the risk time is "
                                        + Digits.show(time, 6) + "."
                                : "At the risk time" + state + ", t = " + Digits.show(time, 6) + ", "
                                        + (topic == Topic.SAFETY ? "the risk that this gives" : "this") + " is " + size
                                        + ".")
                .filter(note -> Double.isFinite(error));
    }

    /** A relative error in words. */
    static String size(double error) {
        return Math.abs(error) < 1e-9
                ? "right to nine digits"
                : Digits.show(100 * Math.abs(error), SHOWN_DIGITS) + "% too " + (error > 0 ? "high" : "low");
    }
}
