package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.EqualSharing;
import dev.safeform.model.Structure.Group;
import dev.safeform.model.Structure.LimitLaw;
import dev.safeform.rule.Gate;
import dev.safeform.rule.LimitRule;
import dev.safeform.rule.LimitRule.Arrangement;
import dev.safeform.rule.LimitRule.Growing;
import dev.safeform.syntax.Node;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Recognises the structures that have a limit law. */
record LimitLaws(Context context, Span span) {
    private static final String LAWS =
            "there are laws for series(k * parallel(l * c)), with or without `sharing equal`, growing in subsystems, components or both, and for parallel(k * series(l * c)), growing in subsystems or components; c is exponential";

    /** One subsystem: l components of one rate. */
    private record Subsystem(Arrangement arrangement, Expr size, Expr rate) {
        Subsystem at(Named named) {
            return new Subsystem(arrangement, named.at(size), named.at(rate));
        }
    }

    Structure read(Arguments arguments, Function<Node, Structure> structures) {
        Node growing = arguments.required("growing");
        List<String> choices = List.of("subsystems", "components", "both");
        String word = growing.span().text().toLowerCase(Locale.ROOT);
        if (!choices.contains(word)) {
            throw new Refusal(
                    growing.span(),
                    "`growing` must be subsystems, components or both",
                    "",
                    Spelling.mends(growing.span(), choices));
        }
        Growing growth = Growing.valueOf(word.toUpperCase(Locale.ROOT));
        Structure exact = structures.apply(arguments.required("system"));
        if (exact.unnamed() instanceof Operation operation) {
            return new Operation(
                    operation
                            .lineup()
                            .map(mode -> mode.with(law(mode.structure(), growth, "the mode `" + mode.name() + "`"))),
                    operation.transitions());
        }
        return law(exact, growth, "this structure");
    }

    private LimitLaw law(Structure exact, Growing growth, String what) {
        if (exact instanceof Named named) {
            LimitRule rule = law(named.body(), growth, what).rule();
            return new LimitLaw(
                    exact,
                    new LimitRule(
                            rule.arrangement(), growth, named.at(rule.k()), named.at(rule.l()), named.at(rule.rate())));
        }
        List<Optional<Subsystem>> subsystems = exact instanceof Group outer
                ? outer.lineup().entries().stream()
                        .map(entry -> subsystem(outer.gate(), entry.general().structure())
                                .filter(one -> !entry.varies(one.size) && !entry.varies(one.rate)))
                        .distinct()
                        .toList()
                : List.of();
        Subsystem one = subsystems.size() == 1 ? subsystems.get(0).orElse(null) : null;
        if (one == null || (one.arrangement == Arrangement.PARALLEL_OF_SERIES && growth == Growing.BOTH)) {
            throw new Refusal(
                    span,
                    "no limit law is known for " + what + ": " + LAWS,
                    "analyse the structure itself: large counts cost nothing");
        }
        Expr k = ((Group) exact).size();
        if (growth == Growing.BOTH) {
            context.require(
                    span,
                    "for growing = both, the number of subsystems",
                    k,
                    new Rule("at least 2", "use growing = components", (value, number) -> value >= 2));
        }
        context.require(span, "in a limit law, the rate", one.rate, Rule.POSITIVE);
        return new LimitLaw(exact, new LimitRule(one.arrangement, growth, k, one.size, one.rate));
    }

    private static Optional<Subsystem> subsystem(Gate outer, Structure part) {
        if (part instanceof Named named) {
            return named.shared()
                    ? Optional.empty()
                    : subsystem(outer, named.body()).map(one -> one.at(named));
        }
        if (outer == Gate.SERIES
                && part instanceof EqualSharing sharing
                && sharing.group().threshold().equals(ONE)) {
            return Optional.of(new Subsystem(
                    Arrangement.SERIES_OF_SHARING_PARALLELS,
                    sharing.group().size(),
                    sharing.rate().over(sharing.stress())));
        }
        if (part instanceof Group inner
                && ((outer == Gate.SERIES && inner.gate() == Gate.PARALLEL)
                        || (outer == Gate.PARALLEL && inner.gate() == Gate.SERIES))) {
            return Sharing.commonRate(inner)
                    .map(rate -> new Subsystem(
                            outer == Gate.SERIES ? Arrangement.SERIES_OF_PARALLELS : Arrangement.PARALLEL_OF_SERIES,
                            inner.size(),
                            rate));
        }
        return Optional.empty();
    }
}
