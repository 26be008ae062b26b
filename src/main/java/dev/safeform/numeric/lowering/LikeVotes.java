package dev.safeform.numeric.lowering;

import dev.safeform.expr.Counting;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Ops;

/** Lowers "at least m of n like members": a polynomial, which vectorises, or the incomplete beta function. */
record LikeVotes(Ops ops, Target target) {
    /** The two cost the same at about this size. */
    private static final int POLYNOMIAL = 600;
    /** A longer polynomial would be no pleasure to read. */
    private static final int EXPORTED_POLYNOMIAL = 48;

    Chance chance(Op m, Op n, Chance one) {
        if (m.isConstant()
                && n.isConstant()
                && n.constant() <= (target == Target.EVALUATOR ? POLYNOMIAL : EXPORTED_POLYNOMIAL)) {
            int all = (int) n.constant();
            int needed = (int) m.constant();
            return Chance.paired(ops, polynomial(needed, all, one), polynomial(all - needed + 1, all, one.not()));
        }
        return beta(m, ops.add(ops.subtract(n, m), ops.one), one.up(), one.down());
    }

    /** S^m·Σ_{j ≤ n−m} C(n,j)·F^j·S^{n−m−j}, in Horner's form. S^m may underflow where the product does not, but half of it cannot. */
    private Op polynomial(int m, int n, Chance one) {
        Op sum = ops.one;
        Op downs = ops.one;
        for (int j = 1; j <= n - m; j++) {
            downs = ops.multiply(downs, one.down());
            sum = ops.add(ops.times(Counting.binomial(n, j).doubleValue(), downs), ops.multiply(sum, one.up()));
        }
        Op half = ops.power(one.up(), m / 2);
        return ops.multiply(ops.multiply(sum, half), m % 2 == 0 ? half : ops.multiply(half, one.up()));
    }

    /** S = I_p(a, b), whose slope by p is p^{a−1}·q^{b−1}/B(a, b). */
    private Chance beta(Op a, Op b, Op p, Op q) {
        Op n = ops.add(a, b);
        Op scale = ops.subtract(ops.log(ops.divide(ops.multiply(a, b), n)), logPoisson(n, n));
        Op front =
                ops.exp(ops.add(ops.add(logPoisson(a, ops.multiply(n, p)), logPoisson(b, ops.multiply(n, q))), scale));
        Op tail = target == Target.EVALUATOR
                ? ops.divide(front, ops.apply(Opcode.BETA_FRACTION, a, b, p, q))
                : ops.apply(Opcode.BETA_TAIL, a, b, p, q);
        Op rest = ops.subtract(ops.one, tail);
        Op low = ops.multiply(b, p);
        Op high = ops.multiply(a, q);
        Op both = ops.multiply(p, q);
        Op atEnd = ops.ifLess(ops.one, ops.ifLess(p, q, a, b), ops.zero, ops.subtract(n, ops.one));
        Op slope = ops.ifLess(ops.zero, both, ops.divide(front, both), atEnd);
        return Chance.steered(
                ops,
                ops.ifLess(low, high, tail, rest),
                ops.ifLess(low, high, rest, tail),
                slope,
                ops.apply(Opcode.PAIRED, q, p));
    }

    private Op logPoisson(Op a, Op x) {
        return ops.apply(Opcode.LOG_POISSON, a, x, ops.log(x));
    }
}
