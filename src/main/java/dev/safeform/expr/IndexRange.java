package dev.safeform.expr;

import java.util.List;
import java.util.stream.Stream;

/** An index and the whole numbers that it runs over. There are none if the last lies below the first. */
public record IndexRange(Expr index, Expr from, Expr to) {
    /** The range of a family, a sum or a product. */
    public static IndexRange of(Expr node) {
        return new IndexRange(node.arg(Arg.VARIABLE), node.arg(Arg.FROM), node.arg(Arg.TO));
    }

    /** Whether this is a family, or a sum or a product over one. */
    public static boolean bindsIndex(Expr node) {
        return (node.is(NotationKind.EACH) || node.is(NotationKind.SUM) || node.is(NotationKind.PRODUCT))
                && node.arg(Arg.VARIABLE).isIndex();
    }

    /** Whether it is 1..n with a parameter n, which a model may not make negative. */
    public boolean endsAtSize() {
        return from.isOne() && to.is(ValueKind.SYMBOL) && !to.isVariable();
    }

    public Expr length() {
        return endsAtSize()
                ? to
                : Exprs.extreme(
                        ValueKind.MAX, List.of(Exprs.ZERO, to.minus(from).plus(1)));
    }

    public boolean isIn(Expr expr) {
        return expr.hasIndex() && Trees.freeVariables(expr).contains(index);
    }

    /** What depends on an outer index may have no value where that leaves this range empty, as 1/(i − 1) for j in 1..i − 1. */
    private boolean staysInside(Expr expr) {
        return isIn(expr) || (!endsAtSize() && Trees.hasFreeIndex(length()) && Trees.hasFreeIndex(expr));
    }

    /** The sum over the range, or over all of it but one value, with the factors that stay the same in front. */
    public Expr sum(Expr term, List<Expr> exception) {
        List<Expr> factors = Exprs.parts(ValueKind.MUL, term);
        Expr moving = Exprs.product(factors.stream().filter(this::staysInside).toList());
        return Exprs.product(
                        factors.stream().filter(factor -> !staysInside(factor)).toList())
                .times(
                        moving.isOne()
                                ? length().plus(-exception.size())
                                : node(NotationKind.SUM, List.of(moving), exception));
    }

    public Expr product(Expr factor, List<Expr> exception) {
        return node(NotationKind.PRODUCT, List.of(factor), exception);
    }

    /** One term for each value of the index. Members that are all alike are copies. */
    public Term each(Term one) {
        return one.isFamily() || staysInside(one.chance())
                ? family(one, List.of())
                : new Term(sum(one.amount(), List.of()), one.chance());
    }

    /** The same as a family in any case, which may leave out one value of the index. */
    public Term family(Term one, List<Expr> exception) {
        return new Term(Exprs.ONE, node(NotationKind.EACH, List.of(one.chance(), one.amount()), exception));
    }

    /** A family, a sum or a product with no term. */
    public Expr emptied(Kind kind) {
        return kind == NotationKind.EACH
                ? family(new Term(Exprs.ONE, Exprs.ONE), List.of()).chance()
                : kind == NotationKind.SUM ? Exprs.ZERO : Exprs.ONE;
    }

    /** The sum or the product as it was written. */
    public Expr over(NotationKind kind, Expr body) {
        return node(kind, List.of(body), List.of());
    }

    private Expr node(Kind kind, List<Expr> inside, List<Expr> exception) {
        return Expr.raw(
                kind,
                Stream.of(List.of(index, from, to), inside, exception)
                        .flatMap(List::stream)
                        .toList());
    }
}
