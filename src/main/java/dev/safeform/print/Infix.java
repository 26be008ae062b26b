package dev.safeform.print;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.ValueKind;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a formula on one line. Brackets come from a table of precedences; a subclass supplies the words. */
abstract class Infix {
    /** From the loosest binding to the tightest. */
    enum Precedence {
        SUM,
        PRODUCT,
        POWER,
        ATOM
    }

    /** Text, and how tightly it holds together. */
    record Part(String text, Precedence precedence) {
        static Part atom(String text) {
            return new Part(text, Precedence.ATOM);
        }

        String atLeast(Precedence needed) {
            return precedence.compareTo(needed) < 0 ? "(" + text + ")" : text;
        }
    }

    /** The signs of a notation. */
    record Signs(String minus, String times, String power) {}

    private final Signs signs;
    private final Numbers numbers;

    Infix(Signs signs, Numbers numbers) {
        this.signs = signs;
        this.numbers = numbers;
    }

    /** A number that is not negative. */
    abstract Part number(Rational value);

    /** Any value but a number, a sum, a product or a power. */
    abstract Part value(Expr node);

    abstract Part notation(Expr node);

    static IllegalArgumentException unprintable(Expr node) {
        return new IllegalArgumentException("not ordinary notation: " + node.kind());
    }

    /** Whether fractions and negative powers are set as quotients. */
    Quotient quotient(Expr term) {
        return Quotient.of(term, numbers);
    }

    /** Whether a factor takes all that follows it, so that it needs no brackets where nothing does. */
    boolean reachesToTheEnd(Expr factor) {
        return false;
    }

    private boolean endsOpen(Quotient quotient) {
        return quotient.below().isEmpty()
                && !quotient.above().isEmpty()
                && reachesToTheEnd(quotient.above().get(quotient.above().size() - 1));
    }

    /** A term as an operand after which nothing follows. */
    final String last(Expr term, Part part) {
        return !term.is(ValueKind.ADD) && !quotient(term).negative() && endsOpen(quotient(term))
                ? part.text
                : part.atLeast(Precedence.PRODUCT);
    }

    final String text(Expr node) {
        return part(node).text;
    }

    final String list(List<Expr> nodes) {
        return nodes.stream().map(this::text).collect(Collectors.joining(", "));
    }

    Part part(Expr node) {
        if (!node.is(ValueKind.ADD)) {
            Quotient quotient = quotient(node);
            Part unsigned = unsigned(quotient);
            return quotient.negative()
                    ? new Part(
                            signs.minus + (endsOpen(quotient) ? unsigned.text : unsigned.atLeast(Precedence.PRODUCT)),
                            Precedence.SUM)
                    : unsigned;
        }
        StringBuilder text = new StringBuilder();
        List<Expr> terms = Quotient.terms(node);
        for (int i = 0; i < terms.size(); i++) {
            Quotient quotient = quotient(terms.get(i));
            text.append(
                            text.isEmpty()
                                    ? quotient.negative() ? signs.minus : ""
                                    : quotient.negative() ? " " + signs.minus + " " : " + ")
                    .append(
                            i == terms.size() - 1 && endsOpen(quotient)
                                    ? unsigned(quotient).text
                                    : unsigned(quotient).atLeast(Precedence.PRODUCT));
        }
        return new Part(text.toString(), Precedence.SUM);
    }

    private Part unsigned(Quotient quotient) {
        Part above = product(quotient.above());
        if (quotient.below().isEmpty()) {
            return above;
        }
        return new Part(
                above.atLeast(Precedence.PRODUCT) + "/"
                        + product(quotient.below()).atLeast(Precedence.POWER),
                Precedence.PRODUCT);
    }

    private Part product(List<Expr> factors) {
        if (factors.size() <= 1) {
            return factors.isEmpty() ? number(Rational.ONE) : factor(factors.get(0));
        }
        Expr last = factors.get(factors.size() - 1);
        String front = factors.stream()
                .limit(factors.size() - 1L)
                .map(factor -> factor(factor).atLeast(Precedence.PRODUCT) + signs.times)
                .collect(Collectors.joining());
        return reachesToTheEnd(last)
                ? new Part(front + factor(last).text, Precedence.SUM)
                : new Part(front + factor(last).atLeast(Precedence.PRODUCT), Precedence.PRODUCT);
    }

    Part factor(Expr node) {
        Interruption.check();
        if (node.is(ValueKind.POW)) {
            return new Part(
                    part(node.base()).atLeast(Precedence.ATOM)
                            + signs.power
                            + part(node.exponent()).atLeast(Precedence.ATOM),
                    Precedence.POWER);
        }
        if (node.is(ValueKind.ADD) || node.is(ValueKind.MUL)) {
            return part(node);
        }
        return node.isNumber() ? number(node.value()) : node.isValue() ? value(node) : notation(node);
    }
}
