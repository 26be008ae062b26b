package dev.safeform.expr;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.abs;
import static dev.safeform.expr.Exprs.isSmallWhole;
import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.sum;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Puts a short formula over one denominator, without Symja, so that terms which cancel drop out exactly. */
public final class Fractions {
    private static final int MOST_NODES = 200;
    private static final int MOST_TERMS = 60;

    /** The numerator is multiplied out, and the denominator is not. */
    private record Fraction(Expr numerator, Expr denominator) {}

    private Fractions() {}

    /** The formula as one fraction, unless that is the formula itself or would be long. */
    public static Optional<Expr> together(Expr formula) {
        Optional<Fraction> fraction = Trees.size(formula, MOST_NODES) < MOST_NODES ? of(formula) : Optional.empty();
        return fraction.map(found -> found.numerator.over(found.denominator)).filter(found -> !found.equals(formula));
    }

    private static Optional<Fraction> of(Expr node) {
        if (!node.hasTime()) {
            return Optional.of(new Fraction(node, ONE));
        }
        if (node.is(Kind.POW) && node.arg(1).isWhole() && isSmallWhole(abs(node.arg(1)))) {
            Optional<Fraction> power =
                    fold(Collections.nCopies((int) Math.abs(node.arg(1).whole()), node.arg(0)), Fractions::times);
            return node.arg(1).whole() > 0 ? power : Optional.of(new Fraction(ONE, node.pow(-1)));
        }
        return switch (node.kind()) {
            case ADD -> fold(node.args(), Fractions::plus);
            case MUL -> fold(node.args(), Fractions::times);
            default -> Optional.of(new Fraction(node, ONE));
        };
    }

    private static Optional<Fraction> fold(List<Expr> nodes, BiFunction<Fraction, Fraction, Optional<Fraction>> join) {
        return nodes.stream()
                .map(Fractions::of)
                .reduce((a, b) -> a.flatMap(x -> b.flatMap(y -> join.apply(x, y))))
                .orElseThrow();
    }

    private static Optional<Fraction> times(Fraction a, Fraction b) {
        return multiplied(a.numerator, b.numerator)
                .map(numerator -> new Fraction(numerator, a.denominator.times(b.denominator)));
    }

    private static Optional<Fraction> plus(Fraction a, Fraction b) {
        if (a.denominator.equals(b.denominator)) {
            return Optional.of(new Fraction(a.numerator.plus(b.numerator), a.denominator));
        }
        return raised(a, b.denominator)
                .flatMap(x ->
                        raised(b, a.denominator).map(y -> new Fraction(x.plus(y), a.denominator.times(b.denominator))));
    }

    private static Optional<Expr> raised(Fraction fraction, Expr factor) {
        return of(factor)
                .filter(own -> own.denominator.isOne())
                .flatMap(own -> multiplied(fraction.numerator, own.numerator));
    }

    private static Optional<Expr> multiplied(Expr a, Expr b) {
        Expr product = sum(parts(Kind.ADD, a).stream()
                .flatMap(x -> parts(Kind.ADD, b).stream().map(x::times))
                .toList());
        return Optional.of(product).filter(found -> parts(Kind.ADD, found).size() <= MOST_TERMS);
    }
}
