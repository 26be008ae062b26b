package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Messages;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Symbol;
import dev.safeform.model.CheckedModel;
import dev.safeform.model.Named;
import dev.safeform.model.Restoration;
import dev.safeform.model.Settings;
import dev.safeform.model.Structure;
import dev.safeform.precise.Constants;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Document;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a parsed file as a whole, and reports every fault in one run. */
public final class Checker {
    private static final Rational DEFAULT_RISK = Rational.near(0.05);

    private final Document document;
    private final Overrides overrides;
    private final Messages messages = new Messages();
    private final Map<String, Declaration> settings = new HashMap<>();
    private final Map<String, Declaration> names = new LinkedHashMap<>();
    private final List<Expr> settingValues = new ArrayList<>();
    private final List<Expr> claimed = new ArrayList<>();

    private Checker(Document document, Overrides overrides) {
        this.document = document;
        this.overrides = overrides;
    }

    /** Checks a model, and offers with each message the mends that work. */
    public static CheckedModel check(Document document, Overrides overrides) {
        CheckedModel model;
        try {
            model = checkWithoutMends(document, overrides);
        } catch (Refusal refusal) {
            throw new Refusal(Mends.offer(document.source(), overrides, refusal.messages()));
        }
        return new CheckedModel(
                document,
                model.settings(),
                model.systems(),
                model.parameters(),
                model.sizes(),
                model.pinned(),
                model.settingValues(),
                Mends.offer(document.source(), overrides, model.warnings()));
    }

    /** The same check with general advice only, which saves the trials. */
    public static CheckedModel checkWithoutMends(Document document, Overrides overrides) {
        return new Checker(document, overrides).read(null, null);
    }

    /** Checks one system and what it rests on, so that values are not refused for the sake of another. */
    public static CheckedModel checkSystem(Document document, Overrides overrides, String system) {
        return new Checker(document, overrides).read(system, null);
    }

    /** A formula that someone claims for a system, read with the names of its model. */
    public record Claim(CheckedModel model, Expr value) {}

    public static Claim checkClaim(Document document, Overrides overrides, String system, Node claim) {
        Checker checker = new Checker(document, overrides);
        CheckedModel model = checker.read(system, claim);
        return new Claim(model, checker.claimed.get(0));
    }

    private CheckedModel read(@Nullable String only, @Nullable Node claim) {
        document.errors().forEach(messages::add);
        document.declarations().forEach(this::declare);
        int best = best();
        Context context = new Context(names, best, label("time", ""), messages);
        Values values = new Values(context, overrides);
        Structures structures = new Structures(context, values);
        Map<Symbol, Span> parameters = new LinkedHashMap<>();
        Map<String, Structure> systems = new LinkedHashMap<>();
        for (Declaration declaration : names.values()) {
            Node.Name name = declaration.name();
            if (declaration instanceof Declaration.Parameter parameter) {
                messages.attempt(name.span(), () -> values.parameters().parameter(parameter))
                        .ifPresent(symbol -> parameters.put(symbol, name.span()));
            } else if (isSystem(declaration) && (only == null || only.equals(name.text()))) {
                messages.attempt(name.span(), () -> Restoration.requireOwnSharedUnits(structures.system(name)))
                        .ifPresent(system -> systems.put(name.text(), system));
            }
        }
        if (only == null) {
            structures.checkUnused();
        }
        systems.values().forEach(system -> Mentions.warn(system, context));
        Settings checked = new Settings(
                label("title", fileName()), best, critical(context, values), risk(context, values), context.timeUnit());
        if (claim != null) {
            messages.attempt(claim.span(), () -> values.claim(claim, checked.riskLevel()))
                    .ifPresent(claimed::add);
        }
        values.parameters().finish();
        if (document.errors().isEmpty() && names.values().stream().noneMatch(Checker::isSystem)) {
            String text = document.declarations().isEmpty()
                    ? "the model is empty: it has no system"
                    : "the model has no system";
            messages.error(
                    new Span(document.source(), 1, 1, 1), text, "add one, such as `system pump = exponential(0.1)`");
        }
        return new CheckedModel(
                document,
                checked,
                Collections.unmodifiableMap(systems),
                Collections.unmodifiableMap(parameters),
                context.sizes(),
                pinned(systems, context),
                List.copyOf(settingValues),
                messages.finish());
    }

    private static Map<String, List<Symbol>> pinned(Map<String, Structure> systems, Context context) {
        return systems.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey,
                        system -> Stream.concat(
                                        Stream.of(system.getKey()),
                                        system.getValue().walk().stream()
                                                .flatMap(part -> part instanceof Named named
                                                        ? Stream.of(named.name())
                                                        : Stream.empty()))
                                .distinct()
                                .flatMap(declaration -> context.pinned(declaration).stream())
                                .distinct()
                                .toList()));
    }

    private static boolean isSystem(Declaration declaration) {
        return declaration instanceof Declaration.Modes
                || (declaration instanceof Declaration.Unit unit && unit.sort() == Declaration.Sort.SYSTEM);
    }

    private void declare(Declaration declaration) {
        Node.Name name = declaration.name();
        if (declaration instanceof Declaration.Broken) {
            names.putIfAbsent(name.text(), declaration);
            return;
        }
        boolean setting = declaration instanceof Declaration.Label || declaration instanceof Declaration.Setting;
        if (!setting && (name.text().equals("t") || name.text().equals("u"))) {
            messages.error(
                    name.span(),
                    "`" + name.text() + "` is reserved: t is the time and u the state",
                    "choose another name");
            return;
        }
        Map<String, Declaration> table = setting ? settings : names;
        Declaration earlier = table.get(name.text());
        if (earlier == null || earlier instanceof Declaration.Broken) {
            table.put(name.text(), declaration);
        } else {
            messages.error(
                    name.span(),
                    "`" + name.text() + "` is already declared on line "
                            + earlier.name().span().line(),
                    setting ? "keep one of the two" : "rename one of the two");
        }
    }

    /** The best state z, or {@link Context#UNKNOWN} if its declaration is wrong. */
    private int best() {
        if (!(settings.get("states") instanceof Declaration.Setting states)) {
            return names.values().stream()
                            .anyMatch(name -> name instanceof Declaration.Broken
                                    && name.name().text().equalsIgnoreCase("states"))
                    ? Context.UNKNOWN
                    : 1;
        }
        Span span = states.values().get(0).span().through(states.values().get(1).span());
        return messages.attempt(span, () -> {
                    Expr worst = Values.literal((Node.Literal) states.values().get(0));
                    Expr best = Values.literal((Node.Literal) states.values().get(1));
                    if (!worst.isZero() || !best.isWhole() || best.isZero()) {
                        throw new Refusal(
                                "states run from 0 to a whole number of at least 1, not " + span.text(),
                                "write it like `states 0..3`");
                    }
                    Limit.STATES.check(best.value().toDouble(), "use fewer states");
                    return (int) best.whole();
                })
                .orElse(Context.UNKNOWN);
    }

    private int critical(Context context, Values values) {
        Rule rule = new Rule(
                "a whole number from 1 to " + context.best(),
                "the states are 0.." + context.best(),
                (value, exact) -> exact.isWhole()
                        && value >= 1
                        && (value <= context.best() || context.best() == Context.UNKNOWN));
        return setting("critical", overrides.critical(), "the critical state", rule, context, values)
                .map(value -> (int) value.toDouble())
                .orElse(1);
    }

    private Rational risk(Context context, Values values) {
        Rule rule = new Rule(
                "above 0 and below 1",
                "it is a probability: 5% is 0.05",
                (value, exact) -> value > 0 && Constants.of(ONE.minus(exact)) > 0);
        return setting("risk", overrides.risk(), "the risk level", rule, context, values)
                .orElse(DEFAULT_RISK);
    }

    private Optional<Rational> setting(
            String key, @Nullable Node override, String what, Rule rule, Context context, Values values) {
        Node node = override != null
                ? override
                : settings.get(key) instanceof Declaration.Setting setting
                        ? setting.values().get(0)
                        : null;
        if (node == null) {
            return Optional.empty();
        }
        return messages.attempt(node.span(), () -> {
            Expr value = context.require(node.span(), what, values.constant(node, Scope.TOP, what), rule);
            settingValues.add(value);
            Expr known = context.known(value, 1)
                    .orElseThrow(() ->
                            new Refusal(what + " needs a value", "give its parameters values, here or with --set"));
            return known.isNumber() ? known.value() : Rational.near(Constants.of(known));
        });
    }

    private String label(String key, String fallback) {
        return settings.get(key) instanceof Declaration.Label label ? label.text() : fallback;
    }

    private String fileName() {
        return document.source().name().replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)\\.safe$", "");
    }
}
