package dev.safeform.formula;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.Request.Topic;
import dev.safeform.print.Equation;
import dev.safeform.print.ExprText;
import dev.safeform.print.Numbers;
import dev.safeform.print.Sheet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Assembles the sheet that a request asks for: an equation for each state, rounded, with its notes. */
public final class Formulas {
    /** With no parameter and up to this many states, each state is shown with its own numbers. */
    private static final int FEW_STATES = 4;

    private final DerivedSystem system;
    private final Request request;
    private final Workings work;
    private final List<Message> warnings = new ArrayList<>();

    private Formulas(DerivedSystem system, Request request) {
        this.system = system;
        this.request = request;
        this.work = new Workings(system, request);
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
            ModeFormulas.of(work).forEach(equation -> results.add(finished(equation, 1)));
        } else {
            states().forEach(u -> results.add(finished(equation(u), u)));
        }
        if (!work.counts.isEmpty()) {
            work.notes.add("This holds for "
                    + work.counts.stream()
                            .filter(count -> count.subscript().isEmpty())
                            .map(count -> count.name() + " = " + ExprText.of(Objects.requireNonNull(count.body())))
                            .collect(Collectors.joining(", ", "", " only."))
                            .replaceFirst("^ only", "the given counts only"));
        }
        Assumptions.note(work.conditions).ifPresent(work.notes::add);
        work.notes.addAll(Remarks.on(system, results));

        Numbers numbers = new Numbers(
                typedNumbers(),
                request.digits() > 0,
                request.topic() == Topic.MEAN || request.topic() == Topic.VARIANCE || request.topic() == Topic.MODES);
        Sheet sheet = new Sheet(
                system.settings().title(),
                system.name(),
                List.copyOf(results),
                List.copyOf(work.notes),
                numbers,
                List.copyOf(system.model().parameters().keySet()),
                !work.hasValues(),
                List.copyOf(warnings));
        return request.forCode() ? sheet : sheet.withNotesOnNames();
    }

    /** The entries of a list may come from a table, where they are typed as decimals. */
    private List<String> typedNumbers() {
        return Stream.concat(
                        system.model().document().numbers().stream(),
                        system.model().parameters().keySet().stream()
                                .filter(Symbol::isIndexed)
                                .flatMap(parameter -> Stream.ofNullable(parameter.body()))
                                .filter(list -> list.is(ValueKind.SELECT))
                                .flatMap(list -> list.entries().stream())
                                .filter(Expr::isNumber)
                                .flatMap(entry -> entry.value().abs().decimal().stream())
                                .filter(decimal -> decimal.scale() > 0 && decimal.scale() - decimal.precision() < 4)
                                .map(BigDecimal::toPlainString))
                .toList();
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
        Expr special = work.specialised(system.survival(), u);
        TimeFormulas functions = new TimeFormulas(work, u == 0 ? Lists.name(special) : special, u);
        Expr state = functions.state();
        return switch (request.topic()) {
            case SAFETY -> Equation.of("S", List.of(T, state), functions.safety());
            case DISTRIBUTION -> Equation.of("F", List.of(T, state), functions.distribution());
            case RISK -> Equation.of("r", List.of(T), functions.distribution());
            case DENSITY -> Equation.of("f", List.of(T, state), functions.density());
            case INTENSITY -> Equation.of("lambda", List.of(T, state), functions.intensity());
            case MEAN -> Equation.of("mu", List.of(state), new MomentFormula(work, functions, false).formula());
            case VARIANCE ->
                new Equation(
                        Equation.of("sigma", List.of(state), ZERO).left().pow(2),
                        new MomentFormula(work, functions, true).formula());
            case RISK_TIME, MODES -> RiskTimeFormula.of(work, functions);
        };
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
