package dev.safeform.formula;

import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.algebra.Simplifier;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.formula.notation.States;
import dev.safeform.precise.Constants;
import dev.safeform.print.Equation;
import java.util.List;
import java.util.Optional;

/** The risk time τ in closed form, or else the equation F(τ,r) = δ that defines it. */
final class RiskTimeFormula {
    private RiskTimeFormula() {}

    /** δ, or its value. */
    static Expr level(Workings work) {
        Expr value = number(work.system.settings().riskLevel());
        return work.request.values() || work.request.forCode()
                ? value
                : new Symbol("delta", "", Symbol.Role.PARAMETER, "", List.of(), value, 1).call();
    }

    static Equation of(Workings work, TimeFormulas functions) {
        int u = functions.u();
        Expr level = level(work);
        double time = work.hasValues() ? work.system.riskTime(u) : Double.NaN;
        Optional<Expr> solved;
        // The inverse is only the risk time if the level is crossed at all.
        if (time == 0 || Double.isInfinite(time)) {
            work.notes.add(
                    time == 0
                            ? "With the given values the risk is at its level from the start."
                            : "With the given values the risk never reaches its level.");
            solved = Optional.of(time == 0 ? ZERO : INFINITY);
        } else {
            Expr concrete = Simplifier.simplify(States.concrete(functions.tree(), u, null));
            solved = work.withSigns(
                    u,
                    signs -> Inverse.solve(concrete, Exprs.oneMinus(level), signs)
                            .filter(root -> agrees(signs.valued(root), time)));
        }
        if (solved.isPresent()) {
            return Equation.of("tau", List.of(), solved.get());
        }
        work.notes.add("No closed form was found; the risk time is the smallest root of this equation.");
        Expr risk = Symbol.definition("F", "", List.of(T, number(u)), functions.distribution())
                .call();
        return new Equation(risk.with(T, Symbol.variable("tau", -1)), level);
    }

    /** Whether a closed form gives the number that was found without it, as far as both can be had. */
    private static boolean agrees(Expr closed, double number) {
        return Double.isNaN(number)
                || !Constants.isArithmetic(closed)
                || Math.abs(Constants.of(closed) - number) <= 1e-6 * number;
    }
}
