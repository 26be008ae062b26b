package dev.safeform.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A chance with the count or the weight that goes with it, or else a {@linkplain NotationKind#EACH family} of such. */
public record Term(Expr amount, Expr chance) {

    static List<Term> of(List<Expr> flat) {
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < flat.size(); i += 2) {
            terms.add(new Term(flat.get(i), flat.get(i + 1)));
        }
        return terms;
    }

    /** A node with the leading arguments followed by these pairs. */
    public static Expr node(Kind kind, List<Expr> leading, List<Term> terms) {
        List<Expr> args = new ArrayList<>(leading);
        for (Term term : terms) {
            args.add(term.amount);
            args.add(term.chance);
        }
        return Expr.raw(kind, args);
    }

    public static Expr total(List<Term> terms) {
        return Exprs.sum(terms.stream().map(term -> term.sum(Term::amount)).toList());
    }

    public static boolean hasFamily(List<Term> terms) {
        return terms.stream().anyMatch(Term::isFamily);
    }

    public boolean isFamily() {
        return chance.is(NotationKind.EACH);
    }

    /** The range of a family. */
    public IndexRange range() {
        return IndexRange.of(chance);
    }

    /** The term of a family for any value of its index. */
    public Term general() {
        return new Term(chance.arg(Arg.AMOUNT), chance.arg(Arg.BODY));
    }

    /** Whether this is a family with one member for each value of one index. */
    public boolean isPlainFamily() {
        return isFamily() && general().amount.isOne() && !general().isFamily();
    }

    /** The sum of a value over the terms that this one stands for. */
    public Expr sum(Function<Term, Expr> value) {
        return isFamily() ? range().sum(general().sum(value), chance.entries()) : value.apply(this);
    }

    /** The same for the product. */
    public Expr product(Function<Term, Expr> value) {
        return isFamily() ? range().product(general().product(value), chance.entries()) : value.apply(this);
    }

    /** The term inside all ranges. */
    public Term innermost() {
        return isFamily() ? general().innermost() : this;
    }

    /** Whether an expression holds an index of this family. */
    public boolean varies(Expr expr) {
        return isFamily() && (range().isIn(expr) || general().varies(expr));
    }

    /** Whether every amount is a whole number, as opposed to a symbol. */
    public static boolean areCounted(List<Term> terms) {
        return terms.stream().allMatch(term -> term.amount.isWhole() && !term.isFamily());
    }

    /** Adds up the amounts of equal chances and drops those that are 0. */
    public static List<Term> merged(List<Term> terms) {
        if (hasFamily(terms)) {
            return runs(terms);
        }
        Map<Expr, List<Expr>> amounts = new LinkedHashMap<>();
        terms.forEach(term -> amounts.computeIfAbsent(term.chance, chance -> new ArrayList<>())
                .add(term.amount));
        return amounts.entrySet().stream()
                .map(entry -> new Term(Exprs.sum(entry.getValue()), entry.getKey()))
                .filter(term -> !term.amount.isZero())
                .toList();
    }

    /** Like {@link #merged}, but only for neighbours, where order matters. */
    public static List<Term> runs(List<Term> terms) {
        List<Term> runs = new ArrayList<>();
        for (Term term : terms) {
            int last = runs.size() - 1;
            if (last >= 0 && !term.isFamily() && runs.get(last).chance.equals(term.chance)) {
                runs.set(last, new Term(runs.get(last).amount.plus(term.amount), term.chance));
            } else if (!term.amount.isZero()) {
                runs.add(term);
            }
        }
        return runs;
    }

    /** Every copy on its own; the amounts must be whole numbers. */
    public static List<Expr> spelledOut(List<Term> terms) {
        return terms.stream()
                .flatMap(term -> Collections.nCopies((int) term.amount.whole(), term.chance).stream())
                .toList();
    }

    public Term map(UnaryOperator<Expr> change) {
        return isFamily()
                ? range().family(general().map(change), chance.entries())
                : new Term(amount, change.apply(chance));
    }
}
