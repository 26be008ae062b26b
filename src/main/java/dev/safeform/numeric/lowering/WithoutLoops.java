package dev.safeform.numeric.lowering;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Counting;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Term;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Ops;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lowers rows and stages for a spreadsheet, as powers of a Markov chain's matrix. All terms are positive. */
record WithoutLoops(Ops ops, Lowering lowering) {
    /** Each member adds a rounding to the power. */
    private static final int MOST_MEMBERS = 1_000_000;

    private static final int MOST_STATES = 25;
    private static final int SQUARINGS = 40;
    /** The first step is off by (x/2^40)²/24, where x is a rate times t. */
    private static final double LATEST = 2e7;

    static Refusal unfit(String group) {
        return new Refusal(
                "a " + group + " is too large for a spreadsheet, or has a count that cannot be kept there",
                "export it as code, such as with --to python");
    }

    /** The state is the number of members just before that are down, and m once the row has failed. */
    Chance row(Expr run, List<Term> members) {
        if (!run.isWhole()
                || run.whole() > MOST_STATES
                || !Term.areCounted(members)
                || Term.total(members).whole() > MOST_MEMBERS) {
            throw unfit("consecutive row");
        }
        int m = (int) run.whole();
        Op[][] chances = matrix(1, m + 1, (i, j) -> j == 0 ? ops.one : ops.zero);
        for (Term kind : members) {
            Chance one = lowering.chance(kind.chance());
            Op[][] power = matrix(
                    m + 1,
                    m + 1,
                    (i, j) -> i == m
                            ? (j == m ? ops.one : ops.zero)
                            : j == 0 ? one.up() : j == i + 1 ? one.down() : ops.zero);
            long count = kind.amount().whole();
            for (; count > 8L * m; count /= 2) {
                chances = count % 2 == 0 ? chances : product(chances, power);
                power = product(power, power);
            }
            for (; count > 0; count--) {
                chances = product(chances, power);
            }
        }
        return Chance.paired(ops, Arrays.stream(chances[0], 0, m).reduce(ops.zero, ops::add), chances[0][m]);
    }

    /** The chance to go from stage i to j is xᵢ⋯xⱼ₋₁·Eᵢⱼ, and E at twice the time is E² with entry i, j halved j − i times. */
    Chance stages(List<Term> kinds) {
        if (!Term.areCounted(kinds) || Term.total(kinds).whole() > MOST_STATES) {
            throw unfit("standby group");
        }
        List<Op> x = Stream.concat(Term.spelledOut(kinds).stream().map(lowering::value), Stream.of(ops.zero))
                .toList();
        int size = x.size();
        Op[][] e = matrix(
                size,
                size,
                (i, j) -> i > j
                        ? ops.zero
                        : ops.times(
                                1 / Counting.factorial(j - i).doubleValue(), decay(x.subList(i, j + 1), SQUARINGS)));
        for (int left = SQUARINGS - 1; left >= 0; left--) {
            Op[][] square = product(e, e);
            int halvings = left;
            e = matrix(
                    size,
                    size,
                    (i, j) -> i == j
                            ? decay(x.subList(i, i + 1), halvings)
                            : ops.times(Math.scalb(1.0, i - j), square[i][j]));
        }
        Op up = ops.zero;
        Op reached = ops.one;
        for (int j = 0; j < size - 1; j++) {
            up = ops.add(up, ops.multiply(reached, e[0][j]));
            reached = ops.multiply(reached, x.get(j));
        }
        Op total = x.stream().reduce(ops.zero, ops::add);
        return Chance.paired(ops, up, ops.multiply(reached, e[0][size - 1]))
                .map(side -> ops.ifLess(total, ops.constant(LATEST), side, ops.constant(Double.NaN)));
    }

    private Op decay(List<Op> x, int halvings) {
        return ops.exp(
                ops.times(-Math.scalb(1.0, -halvings) / x.size(), x.stream().reduce(ops.zero, ops::add)));
    }

    private Op[][] product(Op[][] a, Op[][] b) {
        return matrix(
                a.length,
                b.length,
                (i, j) -> IntStream.range(0, b.length)
                        .mapToObj(k -> ops.multiply(a[i][k], b[k][j]))
                        .reduce(ops.zero, ops::add));
    }

    private interface Entries {
        Op at(int row, int column);
    }

    private static Op[][] matrix(int rows, int columns, Entries entries) {
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToObj(j -> entries.at(i, j))
                        .toArray(Op[]::new))
                .toArray(Op[][]::new);
    }
}
