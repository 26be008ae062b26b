package dev.safeform.algebra;

import static dev.safeform.expr.Chances.copies;
import static dev.safeform.expr.Chances.decay;
import static dev.safeform.expr.Chances.series;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.rule.ShortenedRow;
import dev.safeform.rule.StandbyRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Simplifies a tree without multiplying anything out: products of exponentials become one, and Symja collects their
 * rates and every other coefficient. The result is still a tree of chances.
 */
public final class Simplifier extends DeepRewriter {
    /** A row of up to this many members is written out member by member. */
    private static final int SHORT_ROW = 6;

    private Simplifier() {}

    public static Expr simplify(Expr tree) {
        return new Simplifier().apply(tree);
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (node.is(Kind.SHORTENED_ROW)) {
            ShortenedRow row = ShortenedRow.of(node);
            boolean matrix = Trees.nodes(row.q(), false).stream()
                    .anyMatch(part ->
                            part.is(Kind.SELECT) && List.of(row.i(), row.j()).contains(part.arg(0)));
            if (Term.areCounted(row.row()) && (matrix || Term.total(row.row()).whole() <= SHORT_ROW)) {
                return apply(row.unrolled());
            }
        }
        Optional<Expr> spares = node.is(Kind.STANDBY) ? StandbyRule.unrolled(node) : Optional.empty();
        if (spares.isPresent()) {
            return apply(spares.get());
        }
        if (node.is(Kind.ADD) || node.is(Kind.MUL)) {
            return ShortestForm.value(inside(node));
        }
        Expr mapped = descend(node);
        return switch (mapped.kind()) {
            case ALL -> folded(mapped.args());
            case COPIES ->
                hazard(mapped.arg(0))
                        .map(hazard -> decay(ShortestForm.value(mapped.arg(1).times(hazard))))
                        .orElseGet(() -> mapped.arg(0).is(Kind.COPIES)
                                ? copies(
                                        mapped.arg(0).arg(0),
                                        mapped.arg(1).times(mapped.arg(0).arg(1)))
                                : mapped);
            case RATIO ->
                hazard(mapped.arg(0))
                        .flatMap(better ->
                                hazard(mapped.arg(1)).map(own -> decay(ShortestForm.value(better.minus(own)))))
                        .orElse(mapped);
            case SHARE -> cancelled(mapped);
            default -> mapped;
        };
    }

    /** Simplifies the atoms of a rational function, which is then tidied as a whole. */
    private Expr inside(Expr node) {
        return Symja.isRational(node) && Trees.size(node, 1000) < 1000
                ? Trees.mapArgs(node, this::inside)
                : Symja.isRational(node) ? Trees.mapArgs(node, this) : apply(node);
    }

    private static Expr cancelled(Expr share) {
        Expr quotient = ShortestForm.fraction(share.arg(0).over(share.arg(1)));
        return quotient.isNumber() ? quotient : share;
    }

    private static Expr folded(List<Expr> members) {
        List<Expr> factors = members.stream()
                .flatMap(member -> member.is(Kind.ALL)
                                && member.args().size() <= SHORT_ROW
                                && member.args().stream().noneMatch(Simplifier::isDiagram)
                        ? member.args().stream()
                        : Stream.of(member))
                .toList();
        List<Expr> hazards =
                factors.stream().flatMap(factor -> hazard(factor).stream()).toList();
        List<Term> kept = new ArrayList<>();
        if (hazards.size() > 1) {
            kept.add(new Term(ONE, decay(collected(sum(hazards)))));
        }
        factors.stream()
                .filter(factor -> hazards.size() <= 1 || hazard(factor).isEmpty())
                .forEach(factor -> kept.add(
                        factor.is(Kind.COPIES) ? new Term(factor.arg(1), factor.arg(0)) : new Term(ONE, factor)));
        return series(kept);
    }

    /** Rayleigh hazards share their t² even where one is written (t/q)². */
    private static Expr collected(Expr hazard) {
        return ShortestForm.value(PowerLaw.ofHazard(hazard)
                .filter(law -> law.shape().equals(number(2)))
                .map(PowerLaw::hazard)
                .orElse(hazard));
    }

    private static boolean isDiagram(Expr chance) {
        return chance.is(Kind.DECISION);
    }

    /** The H of a chance that is exp(−H), named or not. */
    public static Optional<Expr> hazard(Expr chance) {
        Expr body = chance.is(Kind.SYMBOL) && chance.symbol().isPiece()
                ? chance.symbol().body()
                : null;
        if (body != null && hazard(body).isPresent()) {
            return hazard(chance.symbol().apply(chance.args()));
        }
        return chance.is(Kind.DECAY) ? Optional.of(chance.arg(0)) : Optional.empty();
    }
}
