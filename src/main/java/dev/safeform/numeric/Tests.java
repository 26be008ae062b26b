package dev.safeform.numeric;

import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The times of the tests of members with these periods. */
public record Tests(Set<Rational> periods) {
    /** Two times that differ by this share are one, but for rounding. */
    private static final double SAME = 1e-14;

    /** The period of a concrete {@link ChanceKind#TESTED} or {@link ChanceKind#UNBROKEN}. */
    public static Rational period(Expr node) {
        Expr period = node.arg(Arg.PERIOD);
        return period.isNumber() ? period.value() : Rational.near(Programs.constant(period));
    }

    /** Those of the members of a concrete tree. */
    public static Tests in(Expr tree) {
        return among(Trees.nodes(tree, false));
    }

    public static Tests among(Collection<Expr> nodes) {
        return new Tests(nodes.stream()
                .filter(node -> node.is(ChanceKind.TESTED))
                .map(Tests::period)
                .collect(Collectors.toCollection(TreeSet::new)));
    }

    /** The greatest time of which all periods are multiples. */
    public Rational unit() {
        return periods.stream().reduce(Rational::gcd).orElseThrow();
    }

    /** The first time at which all are tested together. */
    public Rational cycle() {
        return periods.stream().reduce((a, b) -> a.times(b).over(a.gcd(b))).orElseThrow();
    }

    /** About how many there are up to a time. */
    public double count(double end) {
        return periods.stream().mapToDouble(period -> end / period.toDouble()).sum();
    }

    public boolean isShortCycle() {
        return count(cycle().toDouble()) <= (double) Limit.TEST_INTERVALS.most();
    }

    /** Those before a time in rising order, and then that time. */
    public double[] upTo(double end) {
        return between(0, end);
    }

    /** The same for those after a first time. */
    public double[] between(double from, double to) {
        double[] all = periods.stream()
                .mapToDouble(Rational::toDouble)
                .flatMap(period -> LongStream.rangeClosed((long) (from / period), (long) (to / period))
                        .mapToDouble(k -> (double) k * period))
                .filter(time -> time > from * (1 + SAME) && time < to * (1 - SAME))
                .sorted()
                .toArray();
        return DoubleStream.concat(
                        IntStream.range(0, all.length)
                                .filter(i -> i == 0 || all[i] > all[i - 1] * (1 + SAME))
                                .mapToDouble(i -> all[i]),
                        DoubleStream.of(to))
                .toArray();
    }
}
