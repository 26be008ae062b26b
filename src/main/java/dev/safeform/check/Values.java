package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.PI;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.power;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.select;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads values. */
final class Values {
    private static final List<String> FUNCTIONS =
            List.of("exp", "log", "sqrt", "abs", "min", "max", "by_distance", "matrix");
    /** Unlike the others, these give way to any declared name. */
    private static final List<String> ROUNDINGS = List.of("floor", "ceil", "mod");

    private static final List<String> OVER_FAMILIES = List.of("sum", "product");

    /** Only a claim may use these. */
    private static final List<String> COUNTING = List.of("binomial", "factorial", "gamma");

    private final Context context;
    private final Parameters parameters;

    private final Columns columns;
    private final Functions functions;
    private boolean inClaim;

    Values(Context context, Overrides overrides) {
        this.context = context;
        this.functions = new Functions(context, this);
        this.columns = new Columns(overrides.tables());
        this.parameters = new Parameters(context, this, overrides.values());
    }

    Columns columns() {
        return columns;
    }

    Parameters parameters() {
        return parameters;
    }

    /** A value that may depend on the state, but not on time. */
    Expr timeless(Node node, Scope scope, String what) {
        Expr value = formula(node, scope);
        if (value.hasTime()) {
            throw new Refusal(
                    node.span(), what + " cannot depend on the time t", "only survival(…) takes a function of t");
        }
        return value;
    }

    /** A value that depends on neither state nor time. */
    Expr constant(Node node, Scope scope, String what) {
        Expr value = timeless(node, scope, what);
        if (context.states() > 1 && Trees.contains(value, U)) {
            throw new Refusal(node.span(), what + " cannot depend on the state u", "give one value");
        }
        return value.with(U, ONE);
    }

    /** The probability of a mode or a transition. */
    Expr probability(Node node, Scope scope) {
        return context.require(node.span(), "a probability", constant(node, scope, "a probability"), Rule.PROBABILITY);
    }

    /** A timeless value that obeys a rule. */
    Expr checked(Node node, Scope scope, String what, Rule rule) {
        return context.require(node.span(), what, timeless(node, scope, what), rule);
    }

    /** A value that may depend on state and time. */
    Expr formula(Node node, Scope scope) {
        Expr value = read(node, scope);
        if (!scope.inQ()
                && !value.isNumber()
                && !Collections.disjoint(Trees.freeVariables(value), Scope.POSITIONS.values())) {
            throw new Refusal(
                    node.span(),
                    "`by_distance` and `matrix` stand only for the q of local load sharing",
                    "give a number here");
        }
        return value;
    }

    /** A formula from outside the model, in which δ is the risk level unless the model has such a name. */
    Expr claim(Node node, Rational riskLevel) {
        inClaim = true;
        return formula(
                node,
                Scope.of(
                        Stream.of("delta", "δ")
                                .filter(name -> context.lookUp(name) == null)
                                .collect(Collectors.toMap(name -> name, name -> number(riskLevel))),
                        false));
    }

    static Expr literal(Node.Literal literal) {
        String[] parts = literal.digits().split("e", -1);
        Limit.EXACT_DIGITS.check(parts[0].length(), literal.span(), "round it");
        Limit.DECIMAL_EXPONENT.check(
                parts.length == 1 ? 0 : Math.abs(Double.parseDouble(parts[1])),
                literal.span(),
                "choose another time unit");
        return number(Rational.of(new BigDecimal(literal.digits())));
    }

    Expr read(Node node, Scope scope) {
        try {
            if (node instanceof Node.Literal literal) {
                if (literal.digits().length() == 3 && literal.digits().matches("0\\d\\d")) {
                    context.messages()
                            .warn(
                                    literal.span(),
                                    "`" + literal.digits() + "` is read as a number of its own",
                                    "a comma always separates: write thousands with no mark");
                }
                return literal(literal);
            }
            if (node instanceof Node.Chain chain) {
                return chain(chain, scope);
            }
            if (node instanceof Node.Power power) {
                List<Expr> both = each(List.of(power.base(), power.exponent()), scope);
                return power(both.get(0), both.get(1));
            }
            if (node instanceof Node.Listing list) {
                return list(list.span(), each(list.entries(), scope.inList()), scope);
            }
            if (node instanceof Node.Unreadable unreadable) {
                throw new Refusal(unreadable.errors());
            }
            if (node instanceof Node.Route) {
                throw new Refusal("expected a value, but found a path", "arrows belong in network(…)");
            }
            if (node instanceof Node.Markov) {
                throw new Refusal(
                        "expected a value, but found a chain",
                        "a chain is a lifetime, like `component pair = markov { … }`");
            }
            if (node instanceof Node.Text) {
                throw new Refusal("expected a value, but found text", "only column(…) and rows(…) take text in quotes");
            }
            if (node instanceof Node.Each) {
                throw new Refusal(
                        "expected one value, but found a family",
                        "`for` follows a member, or a term of sum(…) or product(…); at_least and consecutive begin with their m");
            }
            return reference(node, scope);
        } catch (Refusal refusal) {
            throw new Refusal(refusal.messages().stream()
                    .map(message -> message.orAt(node.span()))
                    .toList());
        }
    }

    List<Expr> each(List<Node> nodes, Scope scope) {
        return context.messages().each(nodes, Node::span, node -> read(node, scope));
    }

    private Expr chain(Node.Chain chain, Scope scope) {
        List<Expr> operands = new ArrayList<>();
        for (Expr operand : each(chain.operands(), scope)) {
            char operator = chain.operators().charAt(operands.size());
            operands.add(operator == '-' ? operand.negate() : operator == '/' ? operand.pow(-1) : operand);
        }
        return chain.operators().startsWith("*") ? product(operands) : sum(operands);
    }

    Expr list(Span span, List<Expr> given, Scope scope) {
        if (!scope.listIndices().isEmpty()) {
            // Not folded: equal entries still tell how far the index may go.
            return Expr.raw(
                    ValueKind.SELECT,
                    Stream.concat(Stream.of(scope.listIndices().get(0)), given.stream())
                            .toList());
        }
        List<Expr> entries = new ArrayList<>(given);
        if (context.best() == Context.UNKNOWN) {
            throw Refusal.alreadyReported();
        }
        if (entries.size() != context.best()) {
            Message wrong = Message.error(
                    span,
                    "this list has " + entries.size() + (entries.size() == 1 ? " entry" : " entries")
                            + ", but the states 0.." + context.best() + " need " + context.best(),
                    "give one for each u = 1.." + context.best() + ", or change `states`");
            List<Message> noted = scope.shortLists();
            if (noted == null || entries.size() != context.best() - 1) {
                throw new Refusal(List.of(wrong));
            }
            noted.add(wrong);
            entries.add(entries.get(entries.size() - 1));
        }
        return select(U, entries);
    }

    private Expr reference(Node node, Scope scope) {
        Node.Call call = Arguments.asCall(node);
        String name = call.callee().text();
        String word = name.toLowerCase(Locale.ROOT);
        if (call.sharing() != null) {
            throw new Refusal(
                    call.sharing().span(),
                    "`sharing` must follow a structure, not a value",
                    "move it after the closing bracket of the structure");
        }
        Expr variable = node instanceof Node.Name ? variable(call.callee(), scope) : null;
        if (variable != null) {
            return variable;
        }
        Declaration declaration = context.lookUp(name);
        boolean called = node instanceof Node.Call && call.indices().isEmpty();
        // No declared name takes a family or text, so with one of those the word is the language's own.
        boolean own = called
                && (declaration == null
                        || call.arguments().stream()
                                .anyMatch(argument -> argument.value() instanceof Node.Each
                                        || argument.value() instanceof Node.Text));
        if (own && OVER_FAMILIES.contains(word)) {
            return functions.overFamilies(word.equals("sum") ? NotationKind.SUM : NotationKind.PRODUCT, call, scope);
        }
        if (own && Columns.WORDS.contains(word)) {
            return word.equals("rows") ? columns.rows(call) : functions.column(call, scope);
        }
        boolean function = called && (FUNCTIONS.contains(word) || (inClaim && COUNTING.contains(word)));
        if (declaration instanceof Declaration.Parameter parameter
                && !(function && parameter.formals().isEmpty())) {
            return parameters.use(parameter, call, scope);
        }
        if (scope.formals().containsKey(name)) {
            Arguments.requireIndices(call, List.of());
        }
        if (function) {
            return COUNTING.contains(word)
                    ? functions.counting(word, call, scope)
                    : functions.function(word, call, scope);
        }
        if (declaration == null && called && ROUNDINGS.contains(word)) {
            return functions.rounding(word, call, scope);
        }
        if (declaration == null
                && node instanceof Node.Name
                && TimeUnit.constants().anyMatch(name::equalsIgnoreCase)) {
            return number(TimeUnit.named(context.timeUnit())
                    .orElseThrow(() -> new Refusal(
                            node.span(),
                            "`" + name + "` is a constant in the model's time unit, but "
                                    + (context.timeUnit().isEmpty()
                                            ? "the model names none"
                                            : "`" + context.timeUnit() + "` is not one that it can be converted to"),
                            "write `time hour`, or second, minute, day, week, month or year"))
                    .constant(word));
        }
        if (word.equals("pi") && node instanceof Node.Name && declaration == null) {
            return PI;
        }
        if (declaration != null || (node instanceof Node.Call && Structures.WORDS.contains(word))) {
            throw new Refusal(
                    call.callee().span(),
                    "expected a value, but `" + name + "` is a lifetime or a structure",
                    "a count goes first, as in `3 * part`; at_least and consecutive begin with their m");
        }
        throw unknown(call.callee(), called, scope);
    }

    /** An index of a parameter, or an end of the range of a sum. */
    Expr index(Node node, Scope scope, String what) {
        return context.requireIndex(node.span(), what, timeless(node, scope, what));
    }

    private Refusal unknown(Node.Name callee, boolean called, Scope scope) {
        String name = callee.text();
        List<String> known = new ArrayList<>(context.names(Declaration.Parameter.class));
        known.addAll(called ? FUNCTIONS : scope.formals().keySet());
        known.addAll(called ? ROUNDINGS : TimeUnit.constants().toList());
        known.addAll(
                called
                        ? Stream.concat(OVER_FAMILIES.stream(), Columns.WORDS.stream())
                                .toList()
                        : List.of());
        known.addAll(List.of("t", "u"));
        String advice =
                switch (name.toLowerCase(Locale.ROOT)) {
                    case "e" -> "the exponential function is `exp(…)`";
                    case "ln" -> "the natural logarithm is `log`";
                    case "sqr" -> "a square is written `x^2`, and a root `sqrt(x)`";
                    default -> "";
                };
        List<Mend> mends = advice.isEmpty() || !called ? Spelling.mends(callee.span(), known) : List.of();
        if (advice.isEmpty()) {
            advice = called
                    ? "the functions are exp, log, sqrt, abs, min, max, floor, ceil, mod, sum, product, column and rows, and those declared with `param`"
                    : Scope.POSITIONS.containsKey(name)
                            ? "an index is bound by `for " + name + " in 1..n` or by `param x[" + name
                                    + "]`. i, j and d are known inside q; a parameter takes them as arguments, like `param q(d)`"
                            : "declare it with `param " + name + " = …`";
        }
        return new Refusal(
                callee.span(),
                "no parameter " + (called ? "or function " : "") + "is named `" + name + "`",
                advice,
                mends);
    }

    @Nullable
    Expr variable(Node.Name name, Scope scope) {
        if (scope.positions().containsKey(name.text())) {
            if (scope.formals().containsKey(name.text()) || context.lookUp(name.text()) != null) {
                context.messages()
                        .warn(
                                name.span(),
                                "inside q, `" + name.text() + "` is a position or distance, not the `" + name.text()
                                        + "` that you declared",
                                "rename yours if you meant it");
            }
            return scope.positions().get(name.text());
        }
        Expr formal = scope.formals().get(name.text());
        return formal != null
                ? formal
                : name.text().equals("t") ? T : name.text().equals("u") ? U : null;
    }
}
