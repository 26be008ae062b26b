package dev.safeform.rule;

import static dev.safeform.expr.Chances.all;
import static dev.safeform.expr.Chances.copies;
import static dev.safeform.expr.Chances.mixture;
import static dev.safeform.expr.Chances.series;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.product;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The chance that a row survives once one of its members has degraded: the mean, over j from {@code first} to {@code
 * last}, of ∏ᵢ Sᵢ(t/qᵢⱼ), with d = |i − j| and q = 1 for i = j.
 *
 * @param at the time t
 * @param row the members in order, each a function of {@code time}
 */
public record ShortenedRow(Expr i, Expr j, Expr d, Expr time, Expr at, Expr q, Expr first, Expr last, List<Term> row) {

    public static ShortenedRow of(Expr node) {
        return new ShortenedRow(
                node.arg(Arg.AFFECTED),
                node.arg(Arg.DEGRADED),
                node.arg(Arg.DISTANCE),
                node.arg(Arg.ROW_TIME),
                node.arg(Arg.AT),
                node.arg(Arg.Q),
                node.arg(Arg.FIRST_POSITION),
                node.arg(Arg.LAST_POSITION),
                node.terms());
    }

    public Expr node() {
        return Term.node(ChanceKind.SHORTENED_ROW, List.of(i, j, d, time, at, q, first, last), row);
    }

    /** A member's chance when this much of its lifetime is left. */
    public Expr shortened(Term member, Expr left) {
        return member.chance().with(time, at.over(left));
    }

    /** The factors of the row once member j has degraded, in the notation that {@code written} gives. Exponentials gather. */
    public List<Expr> factors(UnaryOperator<Expr> written) {
        Expr left = written.apply(q.with(d, Exprs.abs(i.minus(j))));
        List<Expr> factors = new ArrayList<>();
        Expr start = ONE;
        for (Term member : row) {
            Expr end = start.plus(member.amount()).plus(-1);
            boolean own = start.minus(first).isZero();
            Expr chance = member.chance().with(time, Exprs.T);
            Optional<PowerLaw> law = PowerLaw.of(chance);
            Expr term = law.isPresent()
                    ? left.pow(law.get().shape().negate())
                    : written.apply(chance).with(Exprs.T, at.over(left));
            List<Expr> range = Stream.concat(Stream.of(i, start, end, term), own ? Stream.of(j) : Stream.empty())
                    .toList();
            if (law.isPresent()) {
                factors.add(Exprs.exp(written.apply(law.get().hazard().with(Exprs.T, at))
                        .times(-1)
                        .times(Expr.raw(NotationKind.SUM, range).plus(own ? 1 : 0))));
            } else {
                factors.addAll(List.of(
                        own ? written.apply(chance).with(Exprs.T, at) : ONE, Expr.raw(NotationKind.PRODUCT, range)));
            }
            start = end.plus(1);
        }
        return factors;
    }

    /** The hazard of the row once member j has degraded, if each of its members is exp(−λ·t^β). */
    public Optional<Expr> hazard() {
        return Optional.of(factors(UnaryOperator.identity()))
                .filter(factors -> factors.stream().allMatch(factor -> factor.is(ValueKind.EXP)))
                .map(factors -> Exprs.sum(factors.stream()
                        .map(factor -> factor.operand().times(-1))
                        .toList()));
    }

    /** The same chance as an explicit mixture of products. The counts must be whole numbers. */
    public Expr unrolled() {
        Expr inlined = new Inliner(symbol -> symbol.role() != Symbol.Role.PARAMETER).apply(q);
        boolean byPosition = Trees.contains(inlined, i) || Trees.contains(inlined, j);
        long size = Term.total(row).whole();
        long reach = byPosition ? size : Math.min(size, reach(inlined, d).orElse(size));
        (byPosition ? Limit.SHARING_BY_POSITION : Limit.SHARING_BY_DISTANCE)
                .check(reach, "by_distance and a constant q take any number of members");
        Map<Stretch, Expr> stretches = new HashMap<>();
        List<Term> parts = new ArrayList<>();
        Expr count = last.minus(first).plus(1);
        long position = first.whole();
        while (position <= last.whole()) {
            Interruption.check();
            // Members out of reach of both ends of their group all see the same neighbours.
            long alike = position - first.whole() >= reach ? Math.max(1, last.whole() - reach - position + 1) : 1;
            Expr survival = byPosition ? byPosition(position) : byDistance(position, reach, stretches);
            parts.add(new Term(number(alike).over(count), survival));
            position += alike;
        }
        return mixture(parts);
    }

    /** The distance past which q no longer changes, if it is a list by distance. */
    public static Optional<Long> reach(Expr q, Expr d) {
        if (!Trees.contains(q, d)) {
            return Optional.of(0L);
        }
        boolean clamped = q.is(ValueKind.SELECT)
                && q.index().is(ValueKind.MIN)
                && q.index().args().equals(List.of(d, number(q.args().size() - 1L)));
        return clamped && q.entries().stream().noneMatch(entry -> Trees.contains(entry, d))
                ? Optional.of(q.args().size() - 2L)
                : Optional.empty();
    }

    private Expr byPosition(long degraded) {
        List<Term> factors = new ArrayList<>();
        long affected = 1;
        for (Term member : row) {
            for (long copy = 0; copy < member.amount().whole(); copy++, affected++) {
                Expr left = affected == degraded
                        ? ONE
                        : Trees.substitute(
                                q,
                                Map.of(
                                        i,
                                        number(affected),
                                        j,
                                        number(degraded),
                                        d,
                                        number(Math.abs(affected - degraded))));
                factors.add(new Term(ONE, shortened(member, left)));
            }
        }
        return series(factors);
    }

    private Expr byDistance(long degraded, long reach, Map<Stretch, Expr> known) {
        List<Expr> factors = new ArrayList<>();
        long start = 1;
        for (Term member : row) {
            long end = start + member.amount().whole() - 1;
            if (start <= degraded && degraded <= end) {
                factors.add(shortened(member, ONE));
            }
            Expr before = product(new Stretch(member, Math.max(1, degraded - end), degraded - start), reach, known);
            Expr after = product(new Stretch(member, Math.max(1, start - degraded), end - degraded), reach, known);
            // A fixed order makes mirror images one tree.
            factors.addAll(degraded - start < end - degraded ? List.of(before, after) : List.of(after, before));
            start = end + 1;
        }
        return all(factors);
    }

    /** Copies of a member at each distance in a range. */
    private record Stretch(Term member, long near, long far) {}

    /** Splits ranges at multiples of powers of two, so that all j together need about n distinct products. */
    private Expr product(Stretch stretch, long reach, Map<Stretch, Expr> known) {
        if (stretch.near > stretch.far) {
            return ONE;
        }
        Expr result = known.get(stretch);
        if (result == null) {
            if (stretch.near == stretch.far || stretch.near > reach) {
                result = copies(
                        shortened(stretch.member, q.with(d, number(stretch.near))),
                        number(stretch.far - stretch.near + 1));
            } else {
                long split = stretch.far > reach ? reach + 1 : stretch.far - Long.lowestOneBit(stretch.far) + 1;
                if (split <= stretch.near) {
                    split = stretch.far - Long.highestOneBit(stretch.far - stretch.near) + 1;
                }
                result = all(List.of(
                        product(new Stretch(stretch.member, stretch.near, split - 1), reach, known),
                        product(new Stretch(stretch.member, split, stretch.far), reach, known)));
            }
            known.put(stretch, result);
        }
        return result;
    }
}
