package dev.safeform.formula.digits;

import static dev.safeform.expr.Exprs.U;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Arg;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.ApfloatRuntimeException;

/**
 * Evaluates ordinary notation just as it is printed, to many digits: with its definitions, sums over an index, Γ, Q and
 * Φ, none of which the package {@code precise} takes. Apfloat keeps count of the digits that cancel.
 */
public final class NotationEvaluator {
    /** The steps that all evaluations together may take: a few seconds. */
    private static final double MOST_WORK = 1.5e6;

    private static final int FIRST_DIGITS = 80;
    private static final int MOST_DIGITS = 5200;
    private static final int MOST_FAILURES = 5;

    /** The formula holds an integral, a derivative or a parameter with no value, or is too much work. */
    public static final class OutOfReach extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final boolean undefined;

        OutOfReach() {
            this(false);
        }

        OutOfReach(boolean undefined) {
            super(null, null, false, false);
            this.undefined = undefined;
        }

        /** Whether the formula has no value, like 1/0. */
        public boolean isUndefined() {
            return undefined;
        }
    }

    private final Map<List<Object>, Apfloat> functions = new HashMap<>();
    private int digits = FIRST_DIGITS;
    private double work;

    /** A constant as a double; NaN if it is out of reach. */
    public double approximately(Expr constant) {
        try {
            return of(constant, 1, 1, 17).doubleValue();
        } catch (OutOfReach unknown) {
            return Double.NaN;
        }
    }

    /** The value in a state to at least this many digits, with the time for every other free variable. */
    public Apfloat of(Expr formula, int state, double time, int wanted) {
        int failures = 0;
        for (int zeros = 0; digits <= MOST_DIGITS; digits *= 2) {
            Map<Expr, Apfloat> variables = new HashMap<>();
            Trees.freeVariables(formula)
                    .forEach(free -> variables.put(
                            free, free.equals(U) ? new Apfloat(state) : new Apfloat(BigDecimal.valueOf(time), digits)));
            try {
                Apfloat value = new Scope(variables).of(formula);
                // A 0 may be all that cancellation has left, so it must come out twice.
                if (value.signum() == 0 ? formula.isZero() || ++zeros == 2 : value.precision() >= wanted) {
                    digits /= zeros == 2 ? 2 : 1;
                    return value;
                }
            } catch (ArithmeticException | ApfloatRuntimeException tooFewDigitsOrNoValue) {
                Interruption.check();
                if (++failures == MOST_FAILURES) {
                    digits = FIRST_DIGITS;
                    throw new OutOfReach(true);
                }
            }
        }
        digits = FIRST_DIGITS;
        throw new OutOfReach();
    }

    /** Gives the next evaluation all the work and the first precision again. What has been worked out is remembered. */
    public void renewBudget() {
        work = 0;
        digits = FIRST_DIGITS;
    }

    private void spend(double steps) {
        Interruption.check();
        work += steps * Math.pow((double) digits / FIRST_DIGITS, 1.3);
        if (work > MOST_WORK) {
            throw new OutOfReach();
        }
    }

    /** The values of the nodes for one choice of the variables. */
    private final class Scope {
        private final Map<Expr, Apfloat> variables;
        private final Map<Expr, Apfloat> known = new HashMap<>();
        private final ManyDigits math = new ManyDigits(digits, NotationEvaluator.this::spend);

        Scope(Map<Expr, Apfloat> variables) {
            this.variables = variables;
        }

        Apfloat of(Expr node) {
            Apfloat value = known.get(node);
            if (value == null) {
                spend(1 + node.args().size());
                value = rule(node);
                known.put(node, value);
            }
            return value;
        }

        private Apfloat rule(Expr node) {
            return node.isValue() ? value(node) : notation(node);
        }

        private Apfloat value(Expr node) {
            return switch (node.valueKind()) {
                case NUMBER ->
                    node.isWhole()
                            ? new Apfloat(node.value().numerator())
                            : new Apfloat(node.value().round(new MathContext(digits)), digits);
                case SYMBOL -> symbol(node);
                case ADD -> all(node).stream().reduce(Apfloat::add).orElseThrow();
                case MUL -> all(node).stream().reduce(Apfloat::multiply).orElseThrow();
                case ABS -> ApfloatMath.abs(of(node.operand()));
                case MIN -> Collections.min(all(node));
                case MAX -> Collections.max(all(node));
                // A quotient such as 6·(1/3) must not fall short of its whole value.
                case FLOOR ->
                    of(node.operand()).add(new Apfloat("1e-40", digits)).floor();
                case CEIL, MOD -> of(Exprs.throughFloor(node));
                case SELECT -> of(node.arg(of(node.index()).intValue()));
                case PI -> function(node, a -> ApfloatMath.pi(digits));
                case POW -> function(node, a -> math.power(math.limited(a.get(0)), a.get(1)));
                case EXP -> function(node, a -> math.exp(math.limited(a.get(0))));
                case LOG -> function(node, a -> math.log(math.limited(a.get(0))));
                case GAMMA -> function(node, a -> math.gamma(a.get(0)));
                case SHARE, MEAN -> throw new OutOfReach();
            };
        }

        private Apfloat notation(Expr node) {
            return switch (node.notationKind()) {
                case CASES ->
                    of(node.terms().stream()
                            .filter(one -> of(node.at()).compareTo(of(one.amount())) < 0)
                            .map(Term::chance)
                            .findFirst()
                            .orElse(node.arg(Arg.OTHERWISE)));
                case RANGES -> ranges(node);
                case SUM, PRODUCT -> over(node);
                case FACTORIAL -> function(node, a -> math.gamma(a.get(0).add(Apfloat.ONE)));
                case BINOMIAL -> function(node, a -> math.binomial(a.get(0), a.get(1)));
                case UPPER_GAMMA ->
                    function(
                            node,
                            a -> math.gammaTail(
                                    math.limited(a.get(0)),
                                    math.limited(a.get(1)),
                                    () -> once(ValueKind.GAMMA, a.subList(0, 1), () -> math.gamma(a.get(0)))));
                case NORMAL -> function(node, a -> math.normal(math.limited(a.get(0))));
                case NORMAL_INVERSE -> function(node, a -> math.normalInverse(math.limited(a.get(0))));
                case PATTERNS -> patterns(node);
                case INFINITY, EACH, VOTE, ROW, INTEGRAL, DERIVATIVE, COEFFICIENT, ROOTS -> throw new OutOfReach();
            };
        }

        private Apfloat function(Expr node, Function<List<Apfloat>, Apfloat> evaluation) {
            List<Apfloat> args = all(node);
            return once(node.kind(), args, () -> evaluation.apply(args));
        }

        private List<Apfloat> all(Expr node) {
            return node.args().stream().map(this::of).toList();
        }

        private Apfloat symbol(Expr node) {
            Expr body = node.symbol().body();
            if (body == null) {
                return Optional.ofNullable(variables.get(
                                node.symbol().isIndexed()
                                        ? entry(node, of(node.indices().get(0)).longValue())
                                        : node))
                        .orElseThrow(OutOfReach::new);
            }
            List<Apfloat> args = all(node);
            Map<Expr, Apfloat> formals = new HashMap<>();
            args.forEach(arg -> formals.put(node.symbol().formals().get(formals.size()), arg));
            return once(node.symbol(), args, () -> new Scope(formals).of(body));
        }

        private Apfloat ranges(Expr node) {
            Apfloat index = of(node.index());
            int from = 1;
            while (from + 3 < node.args().size() && index.compareTo(of(node.arg(from + 1))) > 0) {
                from += 3;
            }
            return of(node.arg(from + 2));
        }

        private static Expr entry(Expr pattern, long index) {
            return pattern.symbol().call(List.of(Exprs.number(index)));
        }

        private Apfloat patterns(Expr node) {
            Expr first = node.arg(Arg.FIRST_TERM);
            long from = of(first.arg(0)).longValue();
            long length = of(node.arg(Arg.LAST_TERM).arg(0)).longValue() - from + 1;
            spend(Math.pow(2, (double) length));
            Apfloat sum = Apfloat.ZERO;
            for (long pattern = 0; pattern < 1L << length; pattern++) {
                if (Long.bitCount(pattern) >= of(node.arg(Arg.THRESHOLD)).longValue()) {
                    Map<Expr, Apfloat> inner = new HashMap<>(variables);
                    for (int i = 0; i < length; i++) {
                        inner.put(entry(first, from + i), new Apfloat((pattern >> i) & 1));
                    }
                    sum = sum.add(new Scope(inner).of(node.arg(Arg.BODY)));
                }
            }
            return sum;
        }

        private Apfloat over(Expr node) {
            Apfloat result = node.is(NotationKind.SUM) ? Apfloat.ZERO : Apfloat.ONE;
            for (long i = of(node.arg(Arg.FROM)).longValue();
                    i <= of(node.arg(Arg.TO)).longValue();
                    i++) {
                if (node.entries().isEmpty() || i != of(node.entries().get(0)).longValue()) {
                    Map<Expr, Apfloat> inner = new HashMap<>(variables);
                    inner.put(node.arg(Arg.VARIABLE), new Apfloat(i));
                    Apfloat term = new Scope(inner).of(node.arg(Arg.BODY));
                    result = node.is(NotationKind.SUM) ? result.add(term) : result.multiply(term);
                }
            }
            return result;
        }
    }

    private Apfloat once(Object function, List<Apfloat> args, Supplier<Apfloat> evaluation) {
        List<Object> key = List.of(
                function,
                digits,
                args.stream().map(arg -> arg + " " + arg.precision()).toList());
        Apfloat value = functions.get(key);
        if (value == null) {
            value = evaluation.get();
            functions.put(key, value);
        }
        return value;
    }
}
