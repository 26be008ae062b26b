package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;

import dev.safeform.expr.Arg;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.precise.Constants;
import dev.safeform.rule.Condition;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Tells the sign of a value, for a rule that is only right for one sign. A parameter may have any sign, unless the model
 * says otherwise. An answer that does not hold for all valid values is kept as a condition, for the reader to be told.
 */
public final class Signs {
    /** That a value has the sign −1, 0 or 1. */
    public record Assumption(Expr value, int sign) {}

    private final Set<Expr> notNegative = new HashSet<>();
    private final Set<Expr> positive = new HashSet<>();
    /** The indexed parameters of which that holds for the general member of a family. */
    private final Set<Symbol> notNegativeFamilies = new HashSet<>();

    private final int state;
    private final Set<Assumption> conditions = new LinkedHashSet<>();

    /** Signs in one state, given what every valid model obeys, such as that no rate is negative. */
    public Signs(Collection<Condition> facts, int state) {
        this.state = state;
        for (Condition fact : facts) {
            // Local sharing also takes a parameter in the next state.
            List<Expr> states = fact.value().is(ValueKind.SYMBOL)
                    ? List.of(U, Exprs.number(state), U.plus(1), Exprs.number(state + 1L))
                    : List.of(U, Exprs.number(state));
            states.forEach(u -> know(fact.value().with(U, u), fact.range().low > 0));
        }
    }

    /** Notes that a value is never negative, or even that it is always positive. */
    void know(Expr value, boolean strictly) {
        learn(value);
        if (strictly) {
            positive.add(value);
        }
    }

    /** Whether all valid values of the parameters make this positive. */
    public boolean isPositive(Expr x) {
        return positive.contains(x)
                || (x.isNumber() && x.value().signum() > 0)
                || (x.is(ValueKind.MUL) && x.args().stream().allMatch(this::isPositive))
                || (x.is(ValueKind.ADD)
                        && x.args().stream().allMatch(this::isNotNegative)
                        && x.args().stream().anyMatch(this::isPositive));
    }

    /** Whether a value that is not negative is above 0. With no value it is taken to be, and that becomes a condition. */
    public boolean isTakenPositive(Expr x) {
        return isPositive(x) || (!valued(x).isZero() && assume(x, 1) > 0);
    }

    private void learn(Expr fact) {
        notNegative.add(fact);
        if (isGeneralEntry(fact)) {
            notNegativeFamilies.add(fact.symbol());
        }
        if (fact.is(ValueKind.SELECT)) {
            fact.entries().forEach(this::learn);
        } else if (fact.is(ValueKind.POW) && isOdd(fact.exponent())) {
            learn(fact.base());
        } else if (fact.is(ValueKind.MUL)) {
            List<Expr> open =
                    fact.args().stream().filter(x -> !isNotNegative(x)).toList();
            if (open.size() == 1) {
                learn(open.get(0));
            }
        }
    }

    private static boolean isGeneralEntry(Expr x) {
        return x.is(ValueKind.SYMBOL)
                && x.symbol().isIndexed()
                && x.indices().stream().allMatch(Expr::isIndex);
    }

    /** Whether this is an odd number. */
    public static boolean isOdd(Expr x) {
        return x.isWhole() && x.value().numerator().testBit(0);
    }

    /** Whether no valid values of the parameters make this negative. */
    public boolean isNotNegative(Expr x) {
        return notNegative.contains(x)
                || (isGeneralEntry(x) && notNegativeFamilies.contains(x.symbol()))
                || ((x.is(NotationKind.SUM) || x.is(NotationKind.PRODUCT)) && isNotNegative(x.arg(Arg.BODY)))
                || (!x.hasSymbols() && Constants.of(x) >= 0)
                || (x.isValue()
                        && switch (x.valueKind()) {
                            case EXP, ABS -> true;
                            case SYMBOL ->
                                x.equals(T) || x.equals(U) || (isNamedList(x) && Constants.of(valued(x)) >= 0);
                            case ADD, MUL, MIN, GAMMA -> x.args().stream().allMatch(this::isNotNegative);
                            case MAX -> x.args().stream().anyMatch(this::isNotNegative);
                            // Only a whole power of a negative number is real.
                            case POW -> (x.exponent().isNumber() && !isOdd(x.exponent())) || isNotNegative(x.base());
                            case NUMBER, PI, LOG, FLOOR, CEIL, MOD, SELECT, SHARE, MEAN -> false;
                        });
    }

    /** A list that was written in place and has been given a name stands for those numbers only. */
    private static boolean isNamedList(Expr symbol) {
        return !symbol.symbol().subscript().isEmpty()
                && Trees.parameters(symbol).size() == 1;
    }

    /** The expression with the given values put in. */
    public Expr valued(Expr x) {
        return Inliner.values(x, state);
    }

    /** The sign at the given values, which becomes a condition. Empty if a value is missing. */
    public OptionalInt of(Expr x) {
        double value = Constants.of(valued(x));
        if (Double.isNaN(value)) {
            return OptionalInt.empty();
        }
        int sign = (int) Math.signum(value);
        if (sign <= 0 || !isNotNegative(x)) {
            assume(x, sign);
        }
        return OptionalInt.of(sign);
    }

    /** The sign of a value that is not 0, such as a shape or a base; with no value it is taken to be positive. */
    public int ofNonzero(Expr x) {
        if (isNotNegative(x) && !valued(x).isZero()) {
            return 1;
        }
        return of(x).orElseGet(() -> assume(x, 1));
    }

    private int assume(Expr x, int sign) {
        Expr inState = x.with(U, Exprs.number(state));
        if (inState.hasSymbols()) {
            boolean minus = Exprs.coefficient(inState).signum() < 0;
            conditions.add(minus ? new Assumption(inState.negate(), -sign) : new Assumption(inState, sign));
        }
        return sign;
    }

    /** What the answers so far rest on. */
    public List<Assumption> conditions() {
        return List.copyOf(conditions);
    }

    /** The formula with x for each |x| whose x cannot be negative. */
    public Expr withoutNeedlessBars(Expr formula) {
        return new Rewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                Expr mapped = Trees.mapArgs(node, this);
                return mapped.is(ValueKind.ABS) && isNotNegative(mapped.operand()) ? mapped.operand() : mapped;
            }
        }.apply(formula);
    }
}
