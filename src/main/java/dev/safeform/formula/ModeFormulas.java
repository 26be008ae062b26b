package dev.safeform.formula;

import static dev.safeform.expr.Exprs.T;

import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Simplifier;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.derive.Sojourns;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Operation;
import dev.safeform.print.Equation;
import dev.safeform.rule.ModesRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** π_b, M_b, p_b and H_b(t) of an operation, or p_b alone where the shares are given. */
final class ModeFormulas {
    private ModeFormulas() {}

    static List<Equation> of(Workings work) {
        DerivedSystem system = work.system;
        Operation operation = system.operation()
                .orElseThrow(() -> new Refusal(
                        "the system `" + system.name() + "` is not an operation, so it has no modes",
                        "choose another system with --system"));
        Optional<Symbol> share = Trees.nodes(work.specialised(system.survival(), 1), Symbol::isPiece).stream()
                .filter(node -> node.is(ValueKind.SYMBOL) && ModesRule.isShare(node.symbol()))
                .map(Expr::symbol)
                .findFirst()
                .filter(found -> !work.request.forCode());
        List<Equation> equations = new ArrayList<>();
        share.ifPresent(general -> equations.add(new Equation(
                Symbol.definition("p", "", general.formals(), null).call(),
                work.notation.apply(Simplifier.simplify(Objects.requireNonNull(general.body()))))));
        if (!operation.lineup().isSized()) {
            if (share.isPresent()) {
                return equations;
            }
            throw new Refusal(
                    "the quantities of each mode need the number of modes",
                    "give it a value, in the model or with --set");
        }
        ModesRule sojourns = Sojourns.longRun(operation);
        BiConsumer<String, IntFunction<Optional<Expr>>> add = (name, byMode) -> {
            for (int b = 0; b < operation.modes().size(); b++) {
                Expr left = Symbol.definition(
                                name, operation.modes().get(b).name(), name.equals("H") ? List.of(T) : List.of(), null)
                        .call();
                byMode.apply(b)
                        .map(formula -> ShortestForm.value(work.notation.apply(Simplifier.simplify(work.specialised(
                                Inliner.writingOut(Symbol::isPiece).apply(formula), 1)))))
                        .ifPresent(right -> equations.add(new Equation(left, right)));
            }
        };
        if (share.isEmpty() && !operation.transitions().isEmpty()) {
            add.accept("pi", b -> Optional.of(sojourns.steady().get(b)));
            add.accept("M", b -> Optional.of(sojourns.means().get(b)));
        }
        add.accept("p", b -> Optional.of(sojourns.shares().get(b)).filter(own -> share.isEmpty()));
        add.accept("H", b -> Sojourns.distribution(operation, b));
        return equations;
    }
}
