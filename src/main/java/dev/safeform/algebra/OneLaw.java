package dev.safeform.algebra;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Kind;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A structure of units that all have one law, as a polynomial in it. */
public final class OneLaw {
    private static final Set<Kind> GATES = Set.of(
            ChanceKind.NOT,
            ChanceKind.ALL,
            ChanceKind.COPIES,
            ChanceKind.DECISION,
            ChanceKind.AT_LEAST,
            ChanceKind.CONSECUTIVE);

    /** The polynomial of more units than this takes too long, and fills a page. */
    private static final int MOST_UNITS = 150;

    /** The distinct units below each gate, but no more than two. */
    private final Map<Expr, List<Expr>> units = new HashMap<>();

    /** The one unit of which a gate is made, with counts that are numbers. */
    public Optional<Expr> unit(Expr gate) {
        return isGate(gate) && units(gate).size() == 1 ? Optional.of(units(gate).get(0)) : Optional.empty();
    }

    private static boolean isGate(Expr node) {
        return GATES.contains(node.kind())
                && IntStream.range(0, node.args().size())
                        .allMatch(i -> !node.arg(i).is(NotationKind.EACH)
                                && (!node.nameAt(i).isCount()
                                        || (node.arg(i).isWhole()
                                                && node.arg(i).value().toDouble() <= MOST_UNITS)));
    }

    private List<Expr> units(Expr node) {
        List<Expr> found = isGate(node) ? units.get(node) : List.of(node);
        if (found == null) {
            found = IntStream.range(0, node.args().size())
                    .filter(i -> !node.nameAt(i).isCount())
                    .mapToObj(i -> units(node.arg(i)))
                    .flatMap(List::stream)
                    .distinct()
                    .limit(2)
                    .toList();
            units.put(node, found);
        }
        return found;
    }

    /** The gate as Σ cₖ·pᵏ, with this p for its unit; empty if that is too large. */
    public static Optional<Expr> polynomial(Expr gate, Expr unit, Expr p) {
        // With exp(−t) for the unit, the term in exp(−k·t) is that in pᵏ.
        Expr inTime = new Rewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                return node.equals(unit) ? Chances.decay(Exprs.T) : Trees.mapArgs(node, this);
            }
        }.apply(gate);
        try {
            return Optional.of(Expansion.of(inTime).terms())
                    .filter(terms -> terms.size() <= MOST_UNITS)
                    .map(terms -> Exprs.sum(terms.stream()
                            .map(term -> term.coefficient()
                                    .times(
                                            term.laws().isEmpty()
                                                    ? Exprs.ONE
                                                    : p.pow(term.laws().get(0).rate())))
                            .toList()));
        } catch (Refusal tooLarge) {
            return Optional.empty();
        }
    }
}
