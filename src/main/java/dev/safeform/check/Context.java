package dev.safeform.check;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Messages;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.precise.Constants;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What every part of the checker needs: the declared names, the states, and the values known in each. */
final class Context {
    /** The best state when its declaration is wrong; nothing that depends on it is then checked. */
    static final int UNKNOWN = 0;

    private static final double SMALLEST = 1e-305;

    private final Map<String, Declaration> names;
    private final int best;
    private final String timeUnit;
    private final Messages messages;
    private final Inliner inliner = Inliner.writingOut(symbol -> true);
    private final Set<String> open = new LinkedHashSet<>();
    private final Map<Node.Name, Expr> indices = new HashMap<>();
    private final Set<Symbol> sizes = new HashSet<>();
    private final Map<String, Set<Symbol>> pinned = new HashMap<>();
    private String current = "";
    private final Map<Limit, Long> members = new HashMap<>();
    private boolean ordered = true;

    Context(Map<String, Declaration> names, int best, String timeUnit, Messages messages) {
        this.names = names;
        this.best = best;
        this.timeUnit = timeUnit;
        this.messages = messages;
    }

    int best() {
        return best;
    }

    /** How many states there are to check. */
    int states() {
        return Math.max(1, best);
    }

    /** Empty if the model names none. */
    String timeUnit() {
        return timeUnit;
    }

    Messages messages() {
        return messages;
    }

    /** The declaration of a name, or null. One with a syntax error abandons the work at hand. */
    @Nullable
    Declaration lookUp(String name) {
        Declaration declaration = names.get(name);
        if (declaration instanceof Declaration.Broken) {
            throw Refusal.alreadyReported();
        }
        return declaration;
    }

    <D extends Declaration> List<D> declared(Class<D> kind) {
        return names.values().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    List<String> names(Class<? extends Declaration> kind) {
        return declared(kind).stream()
                .map(declaration -> declaration.name().text())
                .toList();
    }

    /** Works on the declaration that a name refers to, and refuses a cycle. */
    <R> R inside(Node.Name use, Supplier<R> work) {
        if (!open.add(use.text())) {
            String cycle =
                    open.stream().dropWhile(name -> !name.equals(use.text())).collect(Collectors.joining(" → "));
            throw new Refusal(
                    use.span(),
                    "`" + use.text() + "` is defined through itself, in the cycle " + cycle + " → " + use.text(),
                    "a declaration cannot contain itself");
        }
        String outer = current;
        if (open.size() == 1) {
            members.clear();
        }
        try {
            current = use.text();
            Limit.DEFINITION_DEPTH.check(open.size(), use.span(), "write repeated members as counts");
            return work.get();
        } finally {
            open.remove(use.text());
            current = outer;
        }
    }

    /** The variable of an index, by the place where it is declared. */
    Expr index(Node.Name declared) {
        return indices.computeIfAbsent(declared, name -> Symbol.index(name.text(), indices.size() + 1));
    }

    void countMembers(Limit limit, long more, Span span) {
        limit.check(members.merge(limit, more, Long::sum), span, "write members that are alike as counts");
    }

    /** Reads the time of a repair, which may be shorter or longer for a better subset. */
    <R> R withStatesInAnyOrder(Supplier<R> work) {
        boolean outer = ordered;
        ordered = false;
        try {
            return work.get();
        } finally {
            ordered = outer;
        }
    }

    boolean ordersStates() {
        return ordered;
    }

    /** Checks an index or the end of a range, and returns it. */
    Expr requireIndex(Span span, String what, Expr value) {
        if (value.hasSymbols()) {
            sizes.addAll(Trees.parameters(value));
        }
        return List.of(U).containsAll(Trees.freeVariables(value)) ? require(span, what, value, Rule.INDEX) : value;
    }

    /** The parameters that enter an index or the end of a range. */
    Set<Symbol> sizes() {
        return Set.copyOf(sizes);
    }

    /** Notes that the structure being read would be another one if this value were. */
    void pin(Expr value) {
        if (value.hasSymbols()) {
            pinned.computeIfAbsent(current, name -> new LinkedHashSet<>()).addAll(Trees.parameters(value));
        }
    }

    /** The parameters that have been pinned in a declaration. */
    Set<Symbol> pinned(String declaration) {
        return pinned.getOrDefault(declaration, Set.of());
    }

    /** The value in state u with every parameter put in, unless one has no value or an index is left. */
    Optional<Expr> known(Expr value, int u) {
        Interruption.check();
        Expr bound = inliner.apply(value.with(U, number(u)));
        return bound.hasIndex()
                        || (bound.hasSymbols() && !Trees.parameters(bound).isEmpty())
                ? Optional.empty()
                : Optional.of(bound);
    }

    /** Checks a value in every state in which it is known, and returns it. */
    Expr require(Span span, String what, Expr value, Rule rule) {
        return require(span, what, value, rule, states());
    }

    Expr require(Span span, String what, Expr value, Rule rule, int states) {
        boolean varies = Trees.contains(value, U);
        for (int u = 1; u <= (varies ? states : 1); u++) {
            int state = u;
            Optional<Expr> bound =
                    messages.attempt(span, () -> known(value, state)).orElseThrow(Refusal::alreadyReported);
            if (bound.isEmpty()) {
                continue;
            }
            Expr exact = bound.get();
            double number = Constants.of(exact);
            String where = varies ? " for u = " + u : "";
            if (Double.isNaN(number)) {
                throw new Refusal(
                        span,
                        what + " is not a real number" + where,
                        "look for a root or logarithm of a negative number");
            }
            if (Double.isInfinite(number) || (number != 0 && Math.abs(number) < SMALLEST)) {
                throw new Refusal(
                        span, what + " is outside the range from 1e-300 to 1e300" + where, "choose another time unit");
            }
            if (!rule.test().holds(number, exact)) {
                throw new Refusal(
                        span, what + " must be " + rule.wording() + ", but is " + show(number) + where, rule.mend());
            }
        }
        return value;
    }

    /** Checks a count against its limit in every state in which it is known, and returns it. */
    Expr requireWithin(Limit limit, Span span, Expr count) {
        for (int u = 1; u <= states(); u++) {
            known(count, u).ifPresent(value -> limit.check(Constants.of(value), span, ""));
        }
        return count;
    }

    static String show(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15)
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}
