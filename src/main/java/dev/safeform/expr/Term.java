package dev.safeform.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A chance with the count or the weight that goes with it. */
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
        return Exprs.sum(terms.stream().map(Term::amount).toList());
    }

    /** Whether every amount is a whole number, as opposed to a symbol. */
    public static boolean areCounted(List<Term> terms) {
        return terms.stream().allMatch(term -> term.amount.isWhole());
    }

    /** Adds up the amounts of equal chances and drops those that are 0. */
    public static List<Term> merged(List<Term> terms) {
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
            if (last >= 0 && runs.get(last).chance.equals(term.chance)) {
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
        return new Term(amount, change.apply(chance));
    }
}
