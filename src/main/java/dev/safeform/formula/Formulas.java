package dev.safeform.formula;

import static dev.safeform.expr.Exprs.T;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.Request.Topic;
import dev.safeform.formula.digits.Rounding;
import dev.safeform.print.Equation;
import dev.safeform.print.ExprText;
import dev.safeform.print.Numbers;
import dev.safeform.print.Sheet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
    private final DeclaredOrder order;
    private final List<Message> warnings = new ArrayList<>();

    private Formulas(DerivedSystem whole, Request request) {
        this.system = request.topic().isLongRun() ? whole.availability().view() : whole;
        this.request = request;
        this.work = new Workings(system, request);
        this.order = new DeclaredOrder(system.model().parameters().keySet());
    }

    /** The compact safety function, in symbols. */
    public static Sheet safety(DerivedSystem system) {
        return shown(system, Request.SAFETY);
    }

    /** For a result that shows a formula beside its numbers: a large diagram would be pages of no use. */
    public static Sheet shown(DerivedSystem system, Request request) {
        if (Diagrams.areIn((request.topic().isLongRun() ? system.availability().view() : system).survival())) {
            throw new Refusal("its decision diagram is too large", "");
        }
        return of(system, request);
    }

    public static Sheet of(DerivedSystem system, Request request) {
        return new Formulas(system, request).sheet();
    }

    /**
     * A quantity in one state, with the values put in and not tidied for print.
     *
     * @param general whether it holds for all valid values of the parameters that are left
     */
    public record Plain(Expr value, boolean general) {}

    /** Empty for a risk time that has no closed form. */
    public static Optional<Plain> plain(DerivedSystem system, Topic topic, int u) {
        Formulas formulas =
                new Formulas(system, Request.SAFETY.of(topic).inState(u).withValues());
        Equation equation = formulas.equation(u);
        return equation.isImplicit()
                ? Optional.empty()
                : Optional.of(new Plain(equation.right(), formulas.work.conditions.isEmpty()));
    }

    private Sheet sheet() {
        if (request.state() < 0 || request.state() > system.best()) {
            throw new Refusal(
                    "the state must be from 1 to " + system.best() + ", but is " + request.state(),
                    "the states are 0.." + system.best());
        }
        List<Equation> results = new ArrayList<>();
        if (request.topic() == Topic.MODES && request.form() != Request.Form.LEADING) {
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
        if (request.form() == Request.Form.LEADING && request.forCode()) {
            work.notes.add(
                    request.topic().isLongRun()
                            ? "This is an approximation, for rare failures."
                            : "This is an approximation, from the first term of F in t.");
        }
        Assumptions.note(work.conditions).ifPresent(work.notes::add);
        work.notes.addAll(Remarks.on(work, results));

        Numbers numbers = new Numbers(
                typedNumbers(),
                request.digits() > 0,
                request.topic() == Topic.MEAN
                        || request.topic() == Topic.VARIANCE
                        || request.topic() == Topic.MODES
                        || request.topic().isLongRun());
        Sheet sheet = new Sheet(
                system.settings().title(),
                system.name(),
                List.copyOf(results),
                List.copyOf(work.notes),
                numbers,
                List.copyOf(system.model().parameters().keySet()),
                work.declaredNames(),
                !work.hasValues(),
                request.letter(),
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
                && (lists
                        || request.expanded()
                        || request.topic() == Topic.MEAN
                        || request.topic() == Topic.VARIANCE
                        || request.topic().isLongRun());
        return request.forCode() || request.values() || numeric || system.best() == 1
                ? IntStream.rangeClosed(1, system.best()).boxed().toList()
                : List.of(0);
    }

    private Equation equation(int u) {
        Expr specialised = work.specialised(Diagrams.writtenOut(system.survival()), u);
        Expr special = system.hasRepair() || request.topic().isLongRun()
                ? specialised
                : UnitSymbols.named(work, specialised, u);
        TimeFormulas functions = new TimeFormulas(work, u == 0 ? Lists.name(special) : special, u);
        Expr state = functions.state();
        Expr left =
                switch (request.topic()) {
                    case SAFETY -> call("S", T, state);
                    case DISTRIBUTION -> call("F", T, state);
                    case RISK -> call("r", T);
                    case DENSITY -> call("f", T, state);
                    case INTENSITY -> call("lambda", T, state);
                    case MEAN -> call("mu", state);
                    case VARIANCE -> call("sigma", state).pow(2);
                    case RISK_TIME, MODES -> call("tau");
                    case AVAILABILITY -> call("A", state);
                    case UNAVAILABILITY -> call("U", state);
                };
        if (request.form() == Request.Form.LEADING && !request.topic().isLongRun()) {
            return new Equation(left, new LeadingFormula(work, functions).formula(), true);
        }
        return switch (request.topic()) {
            case SAFETY -> new Equation(left, functions.safety());
            case DISTRIBUTION, RISK -> new Equation(left, functions.distribution());
            case DENSITY -> new Equation(left, functions.density());
            case INTENSITY -> new Equation(left, functions.intensity());
            case MEAN, VARIANCE ->
                new Equation(left, new MomentFormula(work, functions, request.topic() == Topic.VARIANCE).formula());
            case RISK_TIME, MODES -> RiskTimeFormula.of(work, functions);
            case AVAILABILITY, UNAVAILABILITY ->
                new Equation(
                        left, new LongRunFormula(work, functions).formula(), request.form() == Request.Form.LEADING);
        };
    }

    private static Expr call(String name, Expr... arguments) {
        return Symbol.definition(name, "", List.of(arguments), null).call();
    }

    private Equation finished(Equation equation, int u) {
        Equation done = equation.isImplicit()
                ? equation.with(finished(equation.left(), u, this::tidiedInside), equation.right())
                : equation.with(
                        equation.left(),
                        finished(
                                equation.right(),
                                u,
                                request.form() != Request.Form.COMPACT
                                        ? formula -> Pieces.arrange(order.apply(formula))
                                        : this::tidied));
        return system.best() == 1 && !request.forCode() ? OneState.withoutState(done) : done;
    }

    private Expr finished(Expr formula, int u, UnaryOperator<Expr> tidy) {
        return request.digits() > 0 ? rounded(tidy.apply(formula), u) : tidy.apply(formula);
    }

    private Expr tidied(Expr formula) {
        return Complements.named(order.apply(Shortening.of(formula)));
    }

    /** Tidies the definition of a call, and keeps the call. */
    private Expr tidiedInside(Expr call) {
        return call.symbol()
                .withBody(tidied(Objects.requireNonNull(call.symbol().body())))
                .call(call.args());
    }

    private Expr rounded(Expr formula, int u) {
        if (warnings.isEmpty()) {
            RoundingCheck.of(system, request, formula, u).ifPresent(warnings::add);
        }
        return Rounding.round(formula, request.digits());
    }
}
