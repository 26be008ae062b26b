package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.rule.ConsecutiveRule;
import dev.safeform.rule.StandbyRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Structures in which order matters, in ordinary notation, over members that are already in it. */
public record RowNotation(Notation notation, List<Term> members) {
    private static final int WRITTEN_OUT = 10;
    private static final int WRITTEN_OUT_FOR_CODE = 2000;
    private static final List<String> LETTERS = List.of("C", "D", "E", "K", "L");

    /** The parameters with values whose being symbols makes a part of the tree a recurrence. */
    public static Set<Symbol> recurrenceCounts(Expr tree) {
        return Trees.nodes(tree, true).stream()
                .filter(node -> node.is(ChanceKind.STANDBY)
                        ? StandbyRule.unrolled(node).isEmpty()
                        : node.is(ChanceKind.CONSECUTIVE)
                                && node.terms().size() > 1
                                && !dependsOnIndex(node.arg(Arg.THRESHOLD), node.terms()))
                .flatMap(node -> IntStream.range(0, node.args().size())
                        .filter(position -> States.isCount(node, position))
                        .mapToObj(node::arg))
                .flatMap(count -> Trees.parameters(count).stream())
                .filter(parameter -> parameter.body() != null)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public static boolean hasFamilyOfSpares(Expr tree) {
        return Trees.nodes(tree, Symbol::isPiece).stream()
                .anyMatch(node -> node.is(ChanceKind.STANDBY)
                        && dependsOnIndex(ONE, node.terms())
                        && StandbyRule.unrolled(node).isEmpty());
    }

    /** Whether the places in a row are only known once some indices are. */
    private static boolean dependsOnIndex(Expr m, List<Term> members) {
        return m.hasIndex()
                || members.stream()
                        .anyMatch(member -> member.isFamily() || member.amount().hasIndex());
    }

    private Expr position(String name) {
        return Term.hasFamily(members) ? notation.index(name) : notation.variable(name);
    }

    Expr consecutive(Expr m) {
        Expr n = Term.total(members);
        boolean counted = m.isWhole() && Term.areCounted(members);
        if (counted && n.whole() <= (notation.forCode() && members.size() > 1 ? WRITTEN_OUT_FOR_CODE : WRITTEN_OUT)) {
            return writtenOut((int) m.whole());
        }
        if (members.size() == 1 && !Term.hasFamily(members)) {
            return ConsecutiveRule.identical(m, n, members.get(0).chance(), () -> notation.variable("j"));
        }
        if (notation.forCode() && dependsOnIndex(m, members)) {
            return Term.node(NotationKind.ROW, List.of(m), members);
        }
        Expr k = position("k");
        Expr j = position("j");
        Expr i = position("i");
        Expr member = notation.member(byPosition(k));
        Expr self = recursive(letter(), k, member, m);
        Expr term = product(List.of(
                member.with(k, k.minus(j)),
                self.with(k, k.minus(j).plus(-1)),
                Expr.raw(NotationKind.PRODUCT, i, k.minus(j).plus(1), k, Exprs.oneMinus(member.with(k, i)))));
        Expr body = Expr.raw(
                NotationKind.RANGES,
                k,
                ZERO,
                m.plus(-1),
                ONE,
                m,
                n,
                Expr.raw(NotationKind.SUM, j, ZERO, m.plus(-1), term));
        return self.symbol().withBody(body).call().with(k, n);
    }

    /** Whether this names a row of so many members, on the way to the whole. */
    public static boolean isStep(Symbol symbol) {
        return LETTERS.contains(symbol.name()) && symbol.serial() == 0;
    }

    private String letter() {
        return LETTERS.get((notation.use("row") - 1) % LETTERS.size());
    }

    /** Cₙ = Σ_{j&lt;m} S_{n−j}·C_{n−j−1}·∏_{i&gt;n−j} Fᵢ, with one definition for each n. */
    private Expr writtenOut(int m) {
        String letter = letter();
        List<Expr> row = Term.spelledOut(members);
        List<Expr> survives = new ArrayList<>(Collections.nCopies(m, ONE));
        for (int n = m; n <= row.size(); n++) {
            Interruption.check();
            List<Expr> terms = new ArrayList<>();
            Expr failed = ONE;
            for (int j = 0; j < m; j++) {
                terms.add(product(List.of(failed, row.get(n - j - 1), survives.get(n - j - 1))));
                failed = failed.times(Exprs.oneMinus(row.get(n - j - 1)));
            }
            Expr sum = n == m ? Exprs.oneMinus(failed) : sum(terms);
            survives.add(Symbol.define(letter, Integer.toString(n), Symbol.Role.DEFINITION, sum));
        }
        return survives.get(row.size());
    }

    /** Σ_{k&lt;n} p^{k−1}·(1 − p)·G(k) + p^{n−1}·G(n), where G(k) is the sum of the first k lifetimes. */
    Expr standby(Expr p, boolean mayFailAtOnce) {
        Expr n = Term.total(members);
        Expr k = position("k");
        Expr member = byPosition(k);
        Expr self = recursive("G", k, member, ONE);
        boolean atom = mayFailAtOnce
                || !member.hasTime()
                || Trees.parameters(member).stream()
                        .anyMatch(parameter -> parameter.formals().contains(T));
        Expr body = Expr.raw(
                NotationKind.RANGES,
                k,
                ONE,
                ONE,
                member.with(k, ONE),
                number(2),
                n,
                SpareNotation.integral(notation, self.with(k, k.plus(-1)), member, atom));
        Expr reached = self.symbol().withBody(body).call();
        Expr j = position("j");
        Expr stopped = p.isOne()
                ? ZERO
                : Exprs.oneMinus(p)
                        .times(Expr.raw(
                                NotationKind.SUM,
                                j,
                                ONE,
                                n.plus(-1),
                                p.pow(j.plus(-1)).times(reached.with(k, j))));
        return stopped.plus(p.pow(n.plus(-1)).times(reached.with(k, n)));
    }

    /** The chance of the member at position k. */
    private Expr byPosition(Expr k) {
        List<Expr> ranges = new ArrayList<>(List.of(k));
        Expr start = ONE;
        for (Term member : members) {
            Expr next = start.plus(Term.total(List.of(member)));
            Expr chance = member.isFamily()
                    ? member.general()
                            .chance()
                            .with(
                                    member.range().index(),
                                    k.minus(start).plus(member.range().from()))
                    : member.chance();
            ranges.addAll(List.of(start, next.plus(-1), chance));
            start = next;
        }
        return members.size() == 1
                ? ranges.get(3)
                : Symbol.define("P", "", Symbol.Role.DEFINITION, Expr.raw(NotationKind.RANGES, ranges));
    }

    /** A call of a function that is about to be defined through itself. */
    private Expr recursive(String name, Expr k, Expr member, Expr other) {
        if (notation.forCode()) {
            throw new Refusal(
                    "this formula is a recurrence over a count, which only text and LaTeX can show",
                    "give the counts values with --set; `export` writes code for any count");
        }
        return new Symbol(
                        name,
                        "",
                        Symbol.Role.DEFINITION,
                        "",
                        Trees.freeVariables(Expr.raw(ValueKind.MUL, T, member, k, other, Term.total(members))),
                        null,
                        notation.nextSerial())
                .call();
    }
}
