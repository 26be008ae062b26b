package dev.safeform.expr;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Writes out a family, or a sum or a product over one, as part of a pass.
 *
 * @param pass is applied to every part of the result
 * @param bounds gives the value of a bound; a range whose bounds are not then whole numbers is left as it is
 */
public record FamilyWriter(UnaryOperator<Expr> pass, UnaryOperator<Expr> bounds, long longest) {
    /** A product that leaves out one of more factors than this is made of stretches that others share. */
    private static final int SHORT = 16;

    /** The node after the pass; empty if it is none of these. */
    public Optional<Expr> of(Expr node) {
        if (!node.hasIndex() || node.is(NotationKind.EACH)) {
            return Optional.empty();
        }
        if (IndexRange.bindsIndex(node)) {
            return indices(node).map(values -> {
                List<Expr> parts = values.stream()
                        .map(value -> pass.apply(node.arg(Arg.BODY).with(node.arg(Arg.VARIABLE), value)))
                        .toList();
                return node.is(NotationKind.SUM) ? Exprs.sum(parts) : Exprs.product(parts);
            });
        }
        if (node.args().stream().noneMatch(arg -> arg.is(NotationKind.EACH))) {
            return Optional.empty();
        }
        Optional<Expr> stretches =
                node.is(ChanceKind.ALL_OF) ? inStretches(node.terms().get(0)) : Optional.empty();
        if (stretches.isPresent()) {
            return stretches;
        }
        List<Expr> args = new ArrayList<>();
        node.kind().signature().fixed().forEach(name -> args.add(pass.apply(node.arg(name))));
        node.terms().forEach(term -> add(term, args));
        return Optional.of(Trees.rebuild(node, args));
    }

    private void add(Term term, List<Expr> args) {
        Optional<List<Expr>> values = term.isFamily() ? indices(term.chance()) : Optional.empty();
        if (values.isEmpty()) {
            args.add(pass.apply(term.amount()));
            args.add(pass.apply(term.chance()));
            return;
        }
        Expr index = term.range().index();
        Term one = term.general();
        values.get()
                .forEach(value -> add(
                        new Term(one.amount().with(index, value), one.chance().with(index, value)), args));
    }

    private Optional<List<Expr>> indices(Expr node) {
        Expr from = bounds.apply(node.arg(Arg.FROM));
        Expr to = bounds.apply(node.arg(Arg.TO));
        List<Expr> left = node.entries().stream().map(bounds).toList();
        if (Stream.of(from, to)
                .anyMatch(bound -> !bound.hasSymbols()
                        && !(bound.isWhole() && bound.value().digits() < 18))) {
            throw new Refusal("a range must run between whole numbers", "round its ends with floor or ceil");
        }
        if (!from.isWhole()
                || !to.isWhole()
                || !left.stream().allMatch(Expr::isWhole)
                || to.whole() - from.whole() >= longest) {
            return Optional.empty();
        }
        Limit.FAMILY_MEMBERS.check(to.whole() - from.whole() + 1, "write members that are alike as counts");
        return Optional.of(LongStream.rangeClosed(from.whole(), to.whole())
                .mapToObj(Exprs::number)
                .filter(value -> !left.contains(value))
                .toList());
    }

    /** With stretches that end at multiples of powers of two, the n products without one factor each take n·log n nodes. */
    private Optional<Expr> inStretches(Term family) {
        List<Expr> ends = Stream.concat(
                        Stream.of(family.range().from(), family.range().to()), family.chance().entries().stream())
                .map(bounds)
                .toList();
        if (ends.size() < 3
                || !ends.stream().allMatch(Expr::isWhole)
                || ends.get(1).whole() - ends.get(0).whole() < SHORT) {
            return Optional.empty();
        }
        List<Expr> factors = new ArrayList<>();
        long left = ends.get(2).whole();
        long start = ends.get(0).whole();
        for (long length = Long.highestOneBit(ends.get(1).whole() - start + 1), at = start;
                at <= ends.get(1).whole(); ) {
            long end = Math.min(ends.get(1).whole(), at + length - 1);
            if (at == left) {
                at++;
            } else if ((at - start) % length == 0 && (end < left || at > left)) {
                IndexRange stretch = new IndexRange(family.range().index(), Exprs.number(at), Exprs.number(end));
                factors.add(pass.apply(Chances.series(List.of(stretch.family(family.general(), List.of())))));
                at = end + 1;
                length *= 2;
            } else {
                length /= 2;
            }
        }
        return Optional.of(Chances.all(factors));
    }
}
