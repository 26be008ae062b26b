package dev.safeform.algebra;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * Carries one expression to Symja and back. Symja sees only a rational function of dummy symbols: every name, function
 * and fractional power is an atom to it, so no text of the user's reaches it and no double arises.
 */
final class Symja {
    private static final List<ISymbol> DUMMIES = new ArrayList<>();

    private final Map<Expr, ISymbol> symbols = new HashMap<>();
    private final Map<IExpr, Integer> positions = new HashMap<>();
    private final List<Expr> atoms = new ArrayList<>();

    Symja() {
        SymjaStart.await();
    }

    static synchronized ISymbol dummy(int index) {
        while (DUMMIES.size() <= index) {
            DUMMIES.add(F.Dummy("x" + (1_000_000 + DUMMIES.size())));
        }
        return DUMMIES.get(index);
    }

    /** With like terms and factors collected. */
    Expr collected(Expr value) {
        return back(evaluate(to(value)));
    }

    /** Multiplied out. The caller bounds the size, since Symja ignores time-outs. */
    Expr expanded(Expr value) {
        return back(evaluate(F.Expand(to(value))));
    }

    /** Factored. In several variables the time that this takes is a matter of luck. */
    Expr factored(Expr value) {
        return back(evaluate(F.Factor(to(value))));
    }

    /** Symja heeds an interrupt, but may then throw anything, or return and cache an unfinished result. */
    private static IExpr evaluate(IExpr input) {
        EvalEngine engine = EvalEngine.get();
        engine.setQuietMode(true);
        try {
            return engine.evaluate(input);
        } finally {
            if (Thread.currentThread().isInterrupted()) {
                EvalEngine.remove();
                Interruption.check();
            }
        }
    }

    /** Whether Symja treats the node as an operation, rather than as an atom. */
    static boolean isRational(Expr node) {
        return node.isNumber()
                || node.is(ValueKind.ADD)
                || node.is(ValueKind.MUL)
                || (node.is(ValueKind.POW)
                        && node.exponent().isWhole()
                        && !node.base().isNumber()
                        && !node.base().is(ValueKind.MUL)
                        && Math.abs(node.exponent().value().toDouble()) <= 100);
    }

    /** The atoms of a value, each as often as it is written. */
    static Stream<Expr> mentions(Expr value) {
        return isRational(value) ? value.args().stream().flatMap(Symja::mentions) : Stream.of(value);
    }

    static List<Expr> atoms(Expr value) {
        return mentions(value).distinct().toList();
    }

    static Expr mapAtoms(Expr value, UnaryOperator<Expr> change) {
        return isRational(value) ? Trees.mapArgs(value, arg -> mapAtoms(arg, change)) : change.apply(value);
    }

    private IExpr to(Expr node) {
        if (!isRational(node)) {
            return symbols.computeIfAbsent(node, atom -> {
                positions.put(dummy(atoms.size()), atoms.size());
                atoms.add(atom);
                return dummy(atoms.size() - 1);
            });
        }
        if (node.isNumber()) {
            return node.isWhole()
                    ? F.ZZ(node.value().numerator())
                    : F.QQ(F.ZZ(node.value().numerator()), F.ZZ(node.value().denominator()));
        }
        IExpr[] args = node.args().stream().map(this::to).toArray(IExpr[]::new);
        return node.is(ValueKind.ADD)
                ? F.Plus(args)
                : node.is(ValueKind.MUL) ? F.Times(args) : F.Power(args[0], args[1]);
    }

    private Expr back(IExpr result) {
        if (result instanceof IRational number) {
            return Exprs.number(Rational.of(number.toBigNumerator(), number.toBigDenominator()));
        }
        Integer position = positions.get(result);
        if (position != null) {
            return atoms.get(position);
        }
        if (result.isPower()) {
            return back(result.base()).pow(back(result.exponent()));
        }
        if (!result.isPlus() && !result.isTimes()) {
            throw new Refusal("a value is divided by 0", "check the denominators in every state");
        }
        IAST operation = (IAST) result;
        // Symja sorts by its own rules; readers expect the order in which they wrote things, and time last.
        List<Expr> args = IntStream.range(1, operation.size())
                .mapToObj(operation::get)
                .sorted(Comparator.comparingInt(this::firstAtom))
                .map(this::back)
                .toList();
        return result.isPlus()
                ? Exprs.sum(args)
                : Exprs.product(args.stream()
                        .sorted(Comparator.comparing(Expr::hasTime))
                        .toList());
    }

    private int firstAtom(IExpr result) {
        if (result instanceof IAST operation) {
            return IntStream.range(1, operation.size())
                    .map(i -> firstAtom(operation.get(i)))
                    .min()
                    .orElse(Integer.MAX_VALUE);
        }
        return positions.getOrDefault(result, Integer.MAX_VALUE);
    }
}
