package dev.safeform.formula;

import dev.safeform.algebra.Length;
import dev.safeform.algebra.ShortestForm;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.notation.RowNotation;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gives each part of a formula, from the inside out, the form that {@link ShortestForm} chooses. */
final class Shortening extends DeepRewriter {
    /** A larger formula is not tried a second time with its minor definitions put in. */
    private static final int FEW_NODES = 300;

    private static final int LARGEST = 1000;

    /** A function of time with more nodes runs to many pages, which no search for shorter parts would mend. */
    private static final int SEARCHED_NODES = 2000;

    private final UnaryOperator<Expr> choice;

    private Shortening(UnaryOperator<Expr> choice) {
        this.choice = choice;
    }

    /** The formula with its minor definitions put in, unless it is clearly shorter with them named. */
    static Expr of(Expr formula) {
        boolean searched =
                !formula.hasTime() || Trees.nodes(formula, Symbol::isPiece).size() <= SEARCHED_NODES;
        Shortening shortening = new Shortening(searched ? ShortestForm::of : ShortestForm::asItIs);
        return Length.firstShort(
                Stream.of(isSmall(formula) ? withoutMinorNames(formula) : formula, formula)
                        .distinct()
                        .map(form -> shortening.apply(Pieces.arrange(shortening.apply(form))))
                        .toList(),
                Length::withDefinitions);
    }

    private static boolean isSmall(Expr formula) {
        Set<Expr> nodes = Trees.nodes(formula, Symbol::isPiece);
        return nodes.size() < FEW_NODES
                && nodes.stream()
                        .noneMatch(node -> node.is(NotationKind.DERIVATIVE)
                                || node.is(NotationKind.PATTERNS)
                                || node.is(NotationKind.RANGES));
    }

    /** With the steps of a short recurrence put in, if the shortest form has none. */
    static Expr withoutSteps(Expr formula) {
        Expr whole = isSmall(formula) ? inlining(formula, RowNotation::isStep) : formula;
        return whole.equals(formula)
                ? formula
                : Length.firstShort(List.of(of(whole), formula), Length::withDefinitions);
    }

    /** The shortest form of a value that has no structure to keep, with no change to what is named in it. */
    static Expr least(Expr formula) {
        return new Shortening(ShortestForm::least).apply(formula);
    }

    /** A component that is one exponential is minor, and so is a step of a short recurrence. */
    static Expr withoutMinorNames(Expr formula) {
        return inlining(formula, symbol -> {
            Expr body = Objects.requireNonNull(symbol.body());
            return RowNotation.isStep(symbol)
                    || (symbol.role() == Symbol.Role.COMPONENT
                            && (body.is(ValueKind.EXP) || body.is(ChanceKind.DECAY)));
        });
    }

    /** With a²·b² for (a·b)². */
    static Expr withWholePowersTakenApart(Expr value) {
        return new Rewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                Expr mapped = Trees.mapArgs(node, this);
                return mapped.is(ValueKind.POW) && mapped.exponent().isWhole()
                        ? Exprs.distributedPower(mapped.base(), mapped.exponent())
                        : mapped;
            }
        }.apply(value);
    }

    /** The formula with the chosen definitions put in, also inside the others. */
    static Expr inlining(Expr formula, Predicate<Symbol> chosen) {
        return new DeepRewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                Expr mapped = descend(node);
                return Pieces.isDefined(mapped) && chosen.test(mapped.symbol())
                        ? mapped.symbol().apply(mapped.args())
                        : mapped;
            }
        }.apply(formula);
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (node.is(ValueKind.EXP) || node.is(NotationKind.RANGES)) {
            return node;
        }
        List<Expr> args = node.args().stream().map(this).toList();
        Expr mapped = node.is(ValueKind.SYMBOL) ? descend(node) : Trees.rebuild(node, args);
        return Trees.size(mapped, LARGEST) == LARGEST || isConditioned(mapped) ? mapped : choice.apply(mapped);
    }

    /** A formula in several units of a network is already as a textbook has it. */
    private static boolean isConditioned(Expr node) {
        return Trees.nodes(node, false).stream()
                        .filter(part ->
                                part.is(ValueKind.SYMBOL) && part.symbol().role() == Symbol.Role.UNIT)
                        .map(unit -> unit.symbol().subscript())
                        .distinct()
                        .count()
                > 1;
    }
}
