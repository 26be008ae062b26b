package dev.safeform.check;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.model.Structure.Lifetime;
import dev.safeform.numeric.Curve;
import dev.safeform.precise.Constants;
import dev.safeform.rule.Range;
import dev.safeform.rule.lifetime.Argument;
import dev.safeform.rule.lifetime.Distribution;
import dev.safeform.rule.lifetime.Family;
import dev.safeform.rule.lifetime.Law;
import dev.safeform.rule.lifetime.Lognormal;
import dev.safeform.syntax.Node;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and checks lifetimes, by what each {@link Family} declares. */
record Lifetimes(Context context, Values values) {
    static final Map<String, Law> WORDS = Arrays.stream(Law.values())
            .collect(Collectors.toMap(Law::word, law -> law, (a, b) -> a, LinkedHashMap::new));

    private static final double MOST_BELOW_ZERO = 0.001;

    Lifetime read(Law law, Node.Call call, Scope scope) {
        Family family = law.family();
        List<String> names = family.arguments().stream().map(Argument::name).toList();
        int fixed = names.size() - (family.endsWithChoice() ? 2 : 0);
        if (family.needsNames() && call.arguments().stream().anyMatch(argument -> argument.name() == null)) {
            throw unnamed(law, call, names.subList(0, fixed), names.subList(fixed, names.size()));
        }
        if (law == Law.LOGNORMAL) {
            Medians.refuseNamed(call);
        }
        Arguments arguments = Arguments.ofBuiltIn(
                call,
                family.startsAtZero()
                        ? Stream.concat(names.stream(), Stream.of(Argument.LOCATION.name()))
                                .toList()
                        : names,
                Math.min(names.size(), fixed + 1),
                false);
        Map<Argument, Expr> given = new LinkedHashMap<>();
        for (Argument argument : family.arguments()) {
            if (given.size() < fixed
                    || arguments.either(names.get(fixed), names.get(fixed + 1)).equals(argument.name())) {
                given.put(argument, value(argument, arguments.required(argument.name()), scope));
            }
        }
        arguments
                .optional(Argument.LOCATION.name())
                .ifPresent(node -> given.put(Argument.LOCATION, value(Argument.LOCATION, node, scope)));
        Distribution distribution = new Distribution(law, Collections.unmodifiableMap(given));
        family.conditions(distribution)
                .forEach(own -> context.require(
                        call.span(),
                        own.what(),
                        own.value(),
                        new Rule(
                                own.range().wording,
                                "check the order of the arguments",
                                Rule.bySign(own.range()).test())));
        if (!family.startsAtZero()) {
            warnOfEarlyFailures(distribution, call.span());
        }
        if (law == Law.LOGNORMAL) {
            Medians.warn(
                    context,
                    arguments.required(Lognormal.MU.name()).span(),
                    distribution.get(Lognormal.MU),
                    distribution.get(Lognormal.SIGMA));
        }
        requireOrderedStates(distribution, call.span());
        return new Lifetime(call.span(), distribution);
    }

    private static Refusal unnamed(Law law, Node.Call call, List<String> always, List<String> choice) {
        String label = law.family().label();
        Stream<List<String>> forms = choice.isEmpty()
                ? Stream.of(always)
                : choice.stream()
                        .map(last ->
                                Stream.concat(always.stream(), Stream.of(last)).toList());
        return new Refusal(
                call.span(),
                (Character.isUpperCase(label.charAt(0)) ? "" : "the ") + label + "'s arguments must be named ("
                        + String.join(" and ", always)
                        + (choice.isEmpty() ? "" : ", and " + String.join(" or ", choice))
                        + "), since conventions differ",
                forms.map(form -> law.word() + "(" + String.join(" = …, ", form) + " = …)")
                        .collect(Collectors.joining(" or ", "write ", "")));
    }

    private Expr value(Argument argument, Node node, Scope scope) {
        Range range = argument.range();
        if (range == Range.CURVE) {
            Expr formula = values.formula(node, scope);
            new SurvivalCheck(context, node.span()).check(formula);
            return formula;
        }
        Rule rule = range.whole ? Rule.STAGES : Rule.bySign(range);
        Expr value = values.checked(node, scope, argument.inWords(), rule);
        return range.high == Range.COUNT.high ? context.requireWithin(Limit.COUNT, node.span(), value) : value;
    }

    /** A law that lives on the whole line has its part below 0 at t = 0. */
    private void warnOfEarlyFailures(Distribution distribution, Span span) {
        for (int u = 1; u <= context.states(); u++) {
            double early = context.known(distribution.survival(), u)
                    .filter(curve -> !curve.isNumber())
                    .map(curve -> new Curve(curve).distribution(0))
                    .orElse(0.0);
            if (early > MOST_BELOW_ZERO) {
                context.messages()
                        .warn(
                                span,
                                String.format(
                                        Locale.ROOT,
                                        "%.3g%% of this lifetime lies below 0%s, and fails at once",
                                        100 * early,
                                        context.states() > 1 ? " for u = " + u : ""),
                                "a Weibull or a lognormal lifetime has no such part");
                return;
            }
        }
    }

    /** An argument must move the right way between states in which the others stay the same. */
    private void requireOrderedStates(Distribution distribution, Span span) {
        for (int u = 1; u < context.states() && context.ordersStates(); u++) {
            int state = u;
            Argument argument = distribution
                    .ordering(value -> context.known(value, state).equals(context.known(value, state + 1)))
                    .orElse(null);
            if (argument == null) {
                continue;
            }
            Expr here = context.known(distribution.get(argument), u).orElse(null);
            Expr next = context.known(distribution.get(argument), u + 1).orElse(null);
            boolean mustRise = argument.effect() == Argument.Effect.SHORTENS;
            if (here != null && next != null && Constants.of(mustRise ? next.minus(here) : here.minus(next)) < 0) {
                throw new Refusal(
                        span,
                        "the " + argument.name() + " is " + Context.show(Constants.of(here)) + " for u = " + u + " but "
                                + Context.show(Constants.of(next)) + " for u = " + (u + 1)
                                + ", so the better state would outlast the worse one",
                        "list the states from u = 1 up: the " + argument.name() + " cannot "
                                + (mustRise ? "fall" : "rise") + " with u");
            }
        }
    }
}
