package dev.safeform.model;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.gamma;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.model.Structure.Law;
import dev.safeform.model.Structure.Lifetime;
import dev.safeform.precise.Constants;
import dev.safeform.syntax.Node;
import java.util.List;
import java.util.Optional;

/** Reads and checks lifetimes. */
record Lifetimes(Context context, Values values) {
    static final List<String> WORDS =
            List.of("exponential", "rayleigh", "weibull", "erlang", "gamma", "lognormal", "survival");

    Lifetime read(String word, Node.Call call, Scope scope) {
        Lifetime lifetime =
                switch (word) {
                    case "exponential" -> exponential(call, scope);
                    case "rayleigh" ->
                        new Lifetime(
                                call.span(),
                                Law.RAYLEIGH,
                                List.of(rate(Arguments.ofBuiltIn(call, List.of("rate"), 1, false), scope)));
                    case "weibull" -> weibull(call, scope);
                    case "erlang", "gamma" -> gamma(word.equals("erlang"), call, scope);
                    case "lognormal" -> lognormal(call, scope);
                    default -> {
                        Node node = Arguments.ofBuiltIn(call, List.of("expression"), 1, false)
                                .required("expression");
                        Expr formula = values.formula(node, scope);
                        new SurvivalCheck(context, node.span()).check(formula);
                        yield new Lifetime(call.span(), Law.SURVIVAL, List.of(formula));
                    }
                };
        requireOrderedStates(lifetime);
        return lifetime;
    }

    private Expr rate(Arguments arguments, Scope scope) {
        return values.checked(arguments.required("rate"), scope, "the rate", Rule.NOT_NEGATIVE);
    }

    private Lifetime exponential(Node.Call call, Scope scope) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("rate", "mean"), 1, false);
        Expr rate = arguments.either("rate", "mean").equals("rate")
                ? rate(arguments, scope)
                : ONE.over(values.checked(arguments.required("mean"), scope, "the mean", Rule.POSITIVE));
        return new Lifetime(call.span(), Law.EXPONENTIAL, List.of(rate));
    }

    private Lifetime weibull(Node.Call call, Scope scope) {
        if (call.arguments().stream().anyMatch(argument -> argument.name() == null)) {
            throw new Refusal(
                    call.span(),
                    "Weibull's arguments must be named (shape, and scale or rate), since conventions differ",
                    "write weibull(shape = …, scale = …) or weibull(shape = …, rate = …)");
        }
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("shape", "scale", "rate"), 0, false);
        Expr shape = values.checked(arguments.required("shape"), scope, "the shape", Rule.POSITIVE);
        if (arguments.either("scale", "rate").equals("rate")) {
            return new Lifetime(call.span(), Law.WEIBULL_BY_RATE, List.of(shape, rate(arguments, scope)));
        }
        return new Lifetime(
                call.span(),
                Law.WEIBULL_BY_SCALE,
                List.of(shape, values.checked(arguments.required("scale"), scope, "the scale", Rule.POSITIVE)));
    }

    private Lifetime lognormal(Node.Call call, Scope scope) {
        Medians.refuseNamed(call);
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("mu", "sigma"), 2, false);
        Node node = arguments.required("mu");
        Expr mu = values.checked(node, scope, "mu", Rule.FINITE);
        Expr sigma = values.checked(arguments.required("sigma"), scope, "sigma", Rule.POSITIVE);
        Medians.warn(context, node.span(), mu, sigma);
        return new Lifetime(call.span(), Law.LOGNORMAL, List.of(mu, sigma));
    }

    private Lifetime gamma(boolean whole, Node.Call call, Scope scope) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("shape", "rate"), 2, false);
        Node node = arguments.required("shape");
        Rule rule = whole
                ? new Rule(
                        Rule.AT_LEAST_ONE.wording(),
                        "gamma(shape, rate) takes any positive shape",
                        Rule.AT_LEAST_ONE.condition())
                : Rule.POSITIVE;
        Expr shape = values.checked(node, scope, "the shape", rule);
        context.requireWithin(Limit.COUNT, node.span(), shape);
        return new Lifetime(call.span(), whole ? Law.ERLANG : Law.GAMMA, List.of(shape, rate(arguments, scope)));
    }

    /** The subset {u+1, …, z} lies inside {u, …, z}, so it cannot last longer. */
    private void requireOrderedStates(Lifetime lifetime) {
        switch (lifetime.law()) {
            case EXPONENTIAL, RAYLEIGH -> requireOrdered(lifetime, 0, "rate", 1);
            case WEIBULL_BY_RATE -> requireOrdered(lifetime, 1, "rate", 1);
            case WEIBULL_BY_SCALE -> requireOrdered(lifetime, 1, "scale", -1);
            case ERLANG, GAMMA -> {
                requireOrdered(lifetime, 1, "rate", 1);
                requireOrdered(lifetime, 0, "shape", -1);
            }
            case LOGNORMAL -> requireOrdered(lifetime, 0, "mu", -1);
            case SURVIVAL -> {}
        }
    }

    /** One argument must move the right way between states in which the other stays the same. */
    private void requireOrdered(Lifetime lifetime, int position, String name, int direction) {
        List<Expr> arguments = lifetime.arguments();
        for (int u = 1; u < context.states(); u++) {
            Optional<Expr> here = context.known(arguments.get(position), u);
            Optional<Expr> next = context.known(arguments.get(position), u + 1);
            boolean comparable = arguments.size() == 1
                    || context.known(arguments.get(1 - position), u)
                            .equals(context.known(arguments.get(1 - position), u + 1));
            if (comparable
                    && here.isPresent()
                    && next.isPresent()
                    && direction * Constants.of(next.get().minus(here.get())) < 0) {
                throw new Refusal(
                        lifetime.span(),
                        "the " + name + " is " + Context.show(Constants.of(here.get())) + " for u = " + u + " but "
                                + Context.show(Constants.of(next.get())) + " for u = " + (u + 1)
                                + ", so the better state would outlast the worse one",
                        "list the states from u = 1 up: the " + name + " cannot " + (direction > 0 ? "fall" : "rise")
                                + " with u");
            }
        }
    }
}
