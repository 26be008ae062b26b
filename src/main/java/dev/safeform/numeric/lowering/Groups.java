package dev.safeform.numeric.lowering;

import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Counting;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Term;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Ops;
import dev.safeform.rule.Range;
import dev.safeform.rule.VoteRule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Lowers groups of counted members: small ones to plain arithmetic, which vectorises, and large ones to a routine. */
record Groups(Ops ops, Lowering lowering) {
    /** Past this, a binomial coefficient could lift the rounding of an underflowed power above 1e-310. */
    private static final int HORNER_MEMBERS = 48;

    private static final int RECURRENCE_CELLS = 400;
    /** Where nearly all members differ, the routine has no counts to gain from. */
    private static final int CELLS_IF_UNLIKE = 12_000;

    Chance chance(Expr node) {
        if (node.is(ChanceKind.PHASES)) {
            return phases(node.terms());
        }
        List<Term> members = node.terms();
        Expr threshold = node.arg(Arg.THRESHOLD);
        if (node.is(ChanceKind.CONSECUTIVE)) {
            Limit.RUN_LENGTH.check(threshold.isWhole() ? threshold.whole() : 0, "use a shorter run");
            return routine(
                    Opcode.CONSECUTIVE,
                    threshold,
                    members,
                    chance -> lowering.chance(chance).logOdds(ops));
        }
        if (threshold.isWhole() && Term.areCounted(members)) {
            long m = threshold.whole();
            long n = Term.total(members).whole();
            if (members.size() == 1 && n <= HORNER_MEMBERS) {
                Chance one = lowering.chance(members.get(0).chance());
                return Chance.paired(
                        ops, binomialTail((int) m, (int) n, one), binomialTail((int) (n - m + 1), (int) n, one.not()));
            }
            if ((double) m * (n - m + 1) <= (2L * members.size() > n ? CELLS_IF_UNLIKE : RECURRENCE_CELLS)) {
                return VoteRule.recurrence(
                        (int) m,
                        Term.spelledOut(members).stream().map(lowering::chance).toList(),
                        lowering.chance(Exprs.ONE),
                        lowering.chance(Exprs.ZERO),
                        (chance, up, down) -> chance.decide(ops, up, down));
            }
            long largest = members.stream()
                    .mapToLong(member -> member.amount().whole())
                    .max()
                    .orElseThrow();
            Limit.UNLIKE_VOTERS.check(members.size() > 2 ? n - largest : 0, "use fewer kinds of member");
        }
        return routine(
                Opcode.AT_LEAST,
                threshold,
                members,
                chance -> lowering.chance(chance).logOdds(ops));
    }

    /** S^m·Σ_{j ≤ n−m} C(n,j)·F^j·S^{n−m−j}, in Horner's form. */
    private Op binomialTail(int m, int n, Chance one) {
        Op sum = ops.one;
        Op downs = ops.one;
        for (int j = 1; j <= n - m; j++) {
            downs = ops.multiply(downs, one.down());
            sum = ops.add(ops.times(Counting.binomial(n, j).doubleValue(), downs), ops.multiply(sum, one.up()));
        }
        return ops.multiply(sum, ops.power(one.up(), m));
    }

    private Chance phases(List<Term> stages) {
        Limit.STANDBY_RATES.check(stages.size(), "give like spares one rate");
        if (Term.areCounted(stages) && Term.total(stages).whole() > Range.STAGES.high) {
            // The arguments are all one multiple of their rates; the halves are added as functions of that multiple.
            Expr unit = stages.get(0).chance();
            List<Term> scaled = stages.stream()
                    .map(stage -> stage.map(x -> x.over(unit).times(Exprs.T)))
                    .toList();
            int half = scaled.size() / 2;
            return lowering.chance(Chances.convolution(
                    unit,
                    Chances.phases(scaled.subList(0, half)),
                    Chances.phases(scaled.subList(half, scaled.size()))));
        }
        return routine(Opcode.PHASES, Exprs.ZERO, stages, x -> ops.log(lowering.value(x)));
    }

    private Chance routine(Opcode code, Expr threshold, List<Term> members, Function<Expr, Op> input) {
        List<Op> args = new ArrayList<>(List.of(lowering.value(threshold)));
        for (Term member : members) {
            args.add(lowering.value(member.amount()));
            args.add(input.apply(member.chance()));
        }
        return Chance.ofLogOdds(ops, ops.apply(code, args));
    }
}
