package dev.safeform.formula;

import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.select;

import dev.safeform.algebra.ExactMoments;
import dev.safeform.algebra.Expansion;
import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Signs;
import dev.safeform.algebra.Simplifier;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.Request.Topic;
import dev.safeform.precise.Constants;
import dev.safeform.print.Equation;
import dev.safeform.print.ExprText;
import dev.safeform.print.Numbers;
import dev.safeform.print.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Derives the formula that a request asks for. */
public final class Formulas {
    /** With no parameter and up to this many states, each state is shown with its own numbers. */
    private static final int FEW_STATES = 4;

    private final DerivedSystem system;
    private final Request request;
    private final Notation notation;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Symbol> counts = new LinkedHashSet<>();
    private final Map<Expr, Expansion> expansions = new HashMap<>();
    private final Set<Signs.Condition> conditions = new LinkedHashSet<>();
    private final List<Message> warnings = new ArrayList<>();

    private Formulas(DerivedSystem system, Request request) {
        this.system = system;
        this.request = request;
        this.notation = new Notation(request.forCode(), system.best());
    }

    /** The compact safety function, in symbols. */
    public static Sheet safety(DerivedSystem system) {
        return of(system, Request.SAFETY);
    }

    public static Sheet of(DerivedSystem system, Request request) {
        return new Formulas(system, request).sheet();
    }

    private Sheet sheet() {
        if (request.state() < 0 || request.state() > system.best()) {
            throw new Refusal(
                    "the state must be from 1 to " + system.best() + ", but is " + request.state(),
                    "the states are 0.." + system.best());
        }
        List<Equation> results = new ArrayList<>();
        if (request.topic() == Topic.MODES) {
            ModeFormulas.of(system, request.values(), notation).forEach(equation -> results.add(finished(equation, 1)));
        } else {
            states().forEach(u -> results.add(finished(equation(u), u)));
        }
        if (!counts.isEmpty()) {
            notes.add("This holds for "
                    + counts.stream()
                            .filter(count -> count.subscript().isEmpty())
                            .map(count -> count.name() + " = " + ExprText.of(Objects.requireNonNull(count.body())))
                            .collect(Collectors.joining(", ", "", " only."))
                            .replaceFirst("^ only", "the given counts only"));
        }
        Assumptions.note(conditions).ifPresent(notes::add);
        notes.addAll(Remarks.on(system, results));

        Numbers numbers = new Numbers(
                system.model().document().numbers(),
                request.digits() > 0,
                request.topic() == Topic.MEAN || request.topic() == Topic.VARIANCE || request.topic() == Topic.MODES);
        Sheet sheet = new Sheet(
                system.settings().title(),
                system.name(),
                List.copyOf(results),
                List.copyOf(notes),
                numbers,
                List.copyOf(system.model().parameters().keySet()),
                !hasValues(),
                List.copyOf(warnings));
        return request.forCode() ? sheet : sheet.withNotesOnNames();
    }

    /** The states that get an equation each; 0 stands for one equation in a symbolic u. */
    private List<Integer> states() {
        boolean critical = request.topic() == Topic.RISK || request.topic() == Topic.RISK_TIME;
        if (request.state() > 0 || critical) {
            return List.of(
                    request.state() > 0 ? request.state() : system.settings().critical());
        }
        List<Symbol> parameters = Trees.parameters(system.survival());
        boolean lists = system.best() <= FEW_STATES
                && Trees.nodes(system.survival(), true).stream().anyMatch(Lists::isList);
        boolean numeric = parameters.isEmpty()
                && (lists || request.expanded() || request.topic() == Topic.MEAN || request.topic() == Topic.VARIANCE);
        boolean single = system.best() == 1
                && parameters.stream()
                        .noneMatch(parameter ->
                                parameter.body() == null && parameter.formals().contains(U));
        return request.forCode() || request.values() || numeric || single
                ? IntStream.rangeClosed(1, system.best()).boxed().toList()
                : List.of(0);
    }

    private Equation equation(int u) {
        Expr special = Specialiser.of(system.survival(), u, request.values());
        Expr tree = u == 0 ? Lists.name(special) : special;
        Expr state = u == 0 ? U : number(u);
        return switch (request.topic()) {
            case SAFETY -> Equation.of("S", List.of(T, state), safety(tree, u));
            case DISTRIBUTION -> Equation.of("F", List.of(T, state), distribution(tree, u));
            case RISK -> Equation.of("r", List.of(T), distribution(tree, u));
            case DENSITY -> Equation.of("f", List.of(T, state), density(tree, u));
            case INTENSITY -> Equation.of("lambda", List.of(T, state), intensity(tree, u));
            case MEAN -> Equation.of("mu", List.of(state), byCase(u, k -> moment(tree, u, k, false)));
            case VARIANCE ->
                new Equation(
                        Equation.of("sigma", List.of(state), ZERO).left().pow(2),
                        byCase(u, k -> moment(tree, u, k, true)));
            case RISK_TIME, MODES -> riskTime(tree, u);
        };
    }

    /** One result for state u, or for a symbolic u as many as differ. */
    private Expr byCase(int u, IntFunction<Expr> inState) {
        return u > 0
                ? inState.apply(u)
                : select(
                        U,
                        IntStream.rangeClosed(1, system.best())
                                .mapToObj(inState)
                                .toList());
    }

    private Expr expanded(Expr tree, int u, UnaryOperator<Expansion> change) {
        return byCase(
                u,
                k -> notation.apply(change.apply(expansion(States.concrete(tree, k, counts)))
                        .toExpr()));
    }

    private Expansion expansion(Expr concrete) {
        return expansions.computeIfAbsent(concrete, Expansion::of);
    }

    /** A closed form in state u that rests on signs. If there is one, the sheet states the conditions. */
    private Optional<Expr> withSigns(int u, Function<Signs, Optional<Expr>> rule) {
        Signs signs = new Signs(Assumptions.notNegative(system.structure(), request.values()), u);
        Optional<Expr> result = rule.apply(signs);
        result.ifPresent(found -> conditions.addAll(signs.conditions()));
        return result.map(notation);
    }

    private Expr safety(Expr tree, int u) {
        return request.expanded() ? expanded(tree, u, expansion -> expansion) : compact(tree);
    }

    private Expr compact(Expr tree) {
        Set<Symbol> fixed = request.forCode() ? RowNotation.recurrenceCounts(tree) : Set.of();
        counts.addAll(fixed);
        return Pieces.unwrapped(
                notation.apply(Simplifier.simplify(fixed.isEmpty() ? tree : Specialiser.with(tree, fixed))));
    }

    private Expr distribution(Expr tree, int u) {
        if (request.expanded()) {
            return expanded(tree, u, Expansion::complement);
        }
        Expr safety = compact(tree);
        return safety.is(ValueKind.SELECT)
                ? select(
                        safety.index(),
                        safety.entries().stream().map(Exprs::oneMinus).toList())
                : Exprs.oneMinus(safety);
    }

    private Expr density(Expr tree, int u) {
        return request.expanded()
                ? expanded(tree, u, Expansion::density)
                : ShortestForm.value(Derivatives.negated(notation.derivatives().of(compact(tree))));
    }

    private Expr intensity(Expr tree, int u) {
        Expr safety = safety(tree, u);
        if (safety.isZero()) {
            throw new Refusal(
                    "the system has failed from the start, so it has no intensity", "its safety function is 0");
        }
        Expr density = density(tree, u);
        Expr quotient = safety.is(ValueKind.SELECT) ? density : ShortestForm.value(density.over(safety));
        if (!safety.is(ValueKind.SELECT)
                && Trees.size(quotient, 1000) < Math.min(1000, Trees.size(density, 1000) + 12)) {
            return quotient;
        }
        List<Expr> formals = List.of(T, u == 0 ? U : number(u));
        return Symbol.definition("f", "", formals, density)
                .call()
                .over(Symbol.definition("S", "", formals, safety).call());
    }

    private Optional<Expr> exactMoment(Expr concrete, int u, boolean variance) {
        return withSigns(
                u, signs -> new ExactMoments(signs, this::expansion).of(Simplifier.simplify(concrete), variance));
    }

    private Expr moment(Expr tree, int u, int k, boolean variance) {
        Optional<Expr> exact = exactMoment(States.concrete(tree, k, null), k, variance);
        if (exact.isEmpty()) {
            Set<Symbol> valued = new LinkedHashSet<>();
            try {
                exact = exactMoment(States.concrete(tree, k, valued), k, variance);
            } catch (Refusal countWithNoValue) {
                exact = Optional.empty();
            }
            exact.ifPresent(found -> counts.addAll(valued));
        }
        if (exact.isPresent()) {
            return exact.get();
        }
        notes.add("No closed form is known, or it is too large; this is the defining integral.");
        Expr state = u == 0 ? U : number(u);
        Expr safety =
                Symbol.definition("S", "", List.of(T, state), compact(tree)).call();
        Expr mean = overTime(safety);
        return variance
                ? overTime(T.times(safety))
                        .times(2)
                        .minus(Symbol.definition("mu", "", List.of(state), mean)
                                .call()
                                .pow(2))
                : mean;
    }

    private static Expr overTime(Expr function) {
        Expr time = Symbol.variable("t", -1);
        return Expr.raw(NotationKind.INTEGRAL, time, ZERO, INFINITY, function.with(T, time));
    }

    private Equation riskTime(Expr tree, int u) {
        Expr value = number(system.settings().riskLevel());
        Expr level = request.values() || request.forCode()
                ? value
                : new Symbol("delta", "", Symbol.Role.PARAMETER, "", List.of(), value, 1).call();
        double time = hasValues() ? system.riskTime(u) : Double.NaN;
        Optional<Expr> solved;
        // The inverse is only the risk time if the level is crossed at all.
        if (time == 0 || Double.isInfinite(time)) {
            notes.add(
                    time == 0
                            ? "With the given values the risk is at its level from the start."
                            : "With the given values the risk never reaches its level.");
            solved = Optional.of(time == 0 ? ZERO : INFINITY);
        } else {
            Expr concrete = Simplifier.simplify(States.concrete(tree, u, null));
            solved = withSigns(
                    u,
                    signs -> Inverse.solve(concrete, Exprs.oneMinus(level), signs)
                            .filter(root -> agrees(signs.valued(root), time)));
        }
        if (solved.isPresent()) {
            return Equation.of("tau", List.of(), solved.get());
        }
        notes.add("No closed form is known; the risk time is the smallest root of this equation.");
        Expr risk = Symbol.definition("F", "", List.of(T, number(u)), distribution(tree, u))
                .call();
        return new Equation(risk.with(T, Symbol.variable("tau", -1)), level);
    }

    /** Whether a closed form gives the number that was found without it, as far as both can be had. */
    private static boolean agrees(Expr closed, double number) {
        return Double.isNaN(number)
                || !Constants.isArithmetic(closed)
                || Math.abs(Constants.of(closed) - number) <= 1e-6 * number;
    }

    private boolean hasValues() {
        return Trees.hasValues(system.survival());
    }

    private Equation finished(Equation equation, int u) {
        UnaryOperator<Expr> finish = formula -> request.digits() > 0 ? rounded(formula, u) : formula;
        return equation.isImplicit()
                ? new Equation(finish.apply(Pieces.arrangeInside(equation.left())), equation.right())
                : new Equation(equation.left(), finish.apply(Pieces.arrange(equation.right())));
    }

    private Expr rounded(Expr formula, int u) {
        if (warnings.isEmpty()) {
            RoundingCheck.of(system, request, formula, u).ifPresent(warnings::add);
        }
        return Rounding.round(formula, request.digits());
    }
}
