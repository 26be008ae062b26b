package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.extreme;
import static dev.safeform.expr.Exprs.isSmallWhole;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.expr.Counting;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Term;
import dev.safeform.expr.ValueKind;
import dev.safeform.rule.VoteRule;
import java.util.ArrayList;
import java.util.List;

/** "At least m" in ordinary notation, over members that are already in it. */
record VoteNotation(Notation notation, Expr m, List<Term> members) {
    private static final int WRITTEN_OUT = 10;
    private static final int RECURRENCE_CELLS = 2000;

    Expr write() {
        Expr n = Term.total(members);
        boolean counted = m.isWhole() && Term.areCounted(members);
        if (counted && isSmallWhole(n)) {
            List<Expr> terms = new ArrayList<>();
            outcomes(0, m.whole(), ONE, terms);
            if (terms.size() <= (members.size() == 1 ? 3 : WRITTEN_OUT)) {
                return sum(terms);
            }
        }
        if (Term.hasFamily(members) && notation.forCode()) {
            return Term.node(NotationKind.VOTE, List.of(m), members);
        }
        if (members.size() == 1 && members.get(0).isPlainFamily()) {
            return VoteRule.patterns(
                    m,
                    members.get(0).map(notation::member),
                    notation.pattern(members.get(0).range()));
        }
        if (members.size() == 1 && !Term.hasFamily(members)) {
            return identical(n, members.get(0).chance());
        }
        if (!notation.forCode()) {
            return VoteRule.generated(m, members, notation.variable("x"), notation.variable("j"));
        }
        return counted && (double) m.whole() * (n.whole() - m.whole() + 1) <= RECURRENCE_CELLS
                ? recurrence()
                : nestedSums(0, m);
    }

    /** C(n, up)·S^up·F^{n − up}. */
    private static Expr exactly(Term member, Expr up) {
        Expr n = member.amount();
        Expr ways = up.isNumber()
                ? number(Rational.of(Counting.binomial(n.whole(), up.whole())))
                : Expr.raw(NotationKind.BINOMIAL, n, up);
        return product(List.of(
                ways, member.chance().pow(up), Exprs.oneMinus(member.chance()).pow(n.minus(up))));
    }

    /** The disjoint ways to have enough members up; stops once there are too many to write. */
    private void outcomes(int kind, long needed, Expr sofar, List<Expr> terms) {
        if (needed <= 0) {
            terms.add(sofar);
        } else if (Term.total(members.subList(kind, members.size())).whole() >= needed) {
            for (long up = members.get(kind).amount().whole(); up >= 0 && terms.size() <= WRITTEN_OUT; up--) {
                outcomes(kind + 1, needed - up, sofar.times(exactly(members.get(kind), number(up))), terms);
            }
        }
    }

    private Expr identical(Expr n, Expr chance) {
        return notation.derivatives()
                .known(
                        VoteRule.identical(m, n, chance, notation.variable("j")),
                        () -> product(List.of(
                                m,
                                Expr.raw(NotationKind.BINOMIAL, n, m),
                                Exprs.oneMinus(chance).pow(n.minus(m)),
                                chance.pow(m.plus(-1)),
                                notation.derivatives().of(chance))));
    }

    private Expr recurrence() {
        return VoteRule.recurrence(
                (int) m.whole(),
                Term.spelledOut(members),
                ONE,
                ZERO,
                (chance, up, down) -> notation.named(
                        "A", chance.times(up).plus(Exprs.oneMinus(chance).times(down))));
    }

    /** One sum for each kind; a factor of 0 or 1 in the last tells whether enough are up. */
    private Expr nestedSums(int kind, Expr needed) {
        Term member = members.get(kind);
        Expr j = notation.variable("j");
        if (kind == members.size() - 1) {
            Expr enough = extreme(
                    ValueKind.MIN,
                    List.of(
                            ONE,
                            extreme(ValueKind.MAX, List.of(ZERO, j.minus(needed).plus(1)))));
            return Expr.raw(NotationKind.SUM, j, ZERO, member.amount(), enough.times(exactly(member, j)));
        }
        return Expr.raw(
                NotationKind.SUM,
                j,
                ZERO,
                member.amount(),
                exactly(member, j).times(nestedSums(kind + 1, needed.minus(j))));
    }
}
