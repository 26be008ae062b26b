package dev.safeform.export;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.numeric.Programs;
import dev.safeform.numeric.program.Program;
import dev.safeform.rule.Unroller;
import dev.safeform.syntax.Declaration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters that stay arguments. Generated code passes their values around in one array, {@code kept}. */
final class KeptParameters {
    /** A kept parameter, whose values fill the array from {@code first} on. */
    record Parameter(Symbol symbol, String identifier, int first) {
        boolean perState() {
            return !symbol.formals().isEmpty();
        }
    }

    /** A program, with the place in the array of each of its arguments. */
    record Bound(Program program, List<Integer> slots) {
        int slot(int position) {
            return slots.get((int) program.instructions().get(position).constant());
        }
    }

    private final DerivedSystem system;
    private final Identifiers names;
    private final Map<String, Parameter> parameters = new LinkedHashMap<>();
    private final List<Parameter> owners = new ArrayList<>();
    private final Map<String, String> entries = new HashMap<>();

    KeptParameters(Offer offer, List<String> wanted, Identifiers names) {
        this.system = offer.fullest();
        this.names = names;
        wanted.stream().distinct().forEach(this::add);
        if (!wanted.isEmpty()) {
            refuseIn(
                    offer.all().flatMap(tree -> tree.countsWrittenOut().stream()),
                    "the formula is written out for its present value, as for a count among shared units or in a Markov chain, or the size of a network");
            refuseIn(inCriticalState(), "the critical state depends on it");
        }
    }

    private void add(String name) {
        Symbol symbol = declared(name)
                .orElseThrow(() -> new Refusal(
                        "cannot keep `" + name + "`: no parameter has that name",
                        Spelling.suggest(
                                name,
                                system.model().parameters().keySet().stream()
                                        .map(Symbol::name)
                                        .toList())));
        if (!List.of(Exprs.U).containsAll(symbol.formals())) {
            throw refusal(
                    symbol,
                    symbol.isIndexed() ? "it has a value for each index" : "it is a function of more than the state u",
                    "write it in terms of plain parameters, and keep those");
        }
        Parameter parameter = new Parameter(symbol, names.variable(name), owners.size());
        parameters.put(name, parameter);
        for (int i = 0; i < (parameter.perState() ? system.best() : 1); i++) {
            owners.add(parameter);
        }
    }

    private Optional<Symbol> declared(String name) {
        return system.model().parameters().keySet().stream()
                .filter(symbol -> symbol.name().equals(name))
                .findFirst();
    }

    private Stream<Expr> inCriticalState() {
        return system.model().document().declarations().stream()
                .flatMap(declaration -> declaration instanceof Declaration.Setting setting
                                && setting.name().text().equals("critical")
                        ? Arrays.stream(setting.values().get(0).span().text().split("(?U)\\W+"))
                        : Stream.empty())
                .flatMap(word -> declared(word).stream())
                .map(Symbol::call);
    }

    private void refuseIn(Stream<Expr> values, String reason) {
        Optional<Symbol> used = values.flatMap(value -> within(value).stream()).findFirst();
        if (used.isPresent()) {
            throw refusal(used.get(), reason, "leave it out of --keep, and export once for each value with --set");
        }
    }

    private Refusal refusal(Symbol symbol, String reason, String mend) {
        return new Refusal(
                system.model().parameters().get(symbol), "cannot keep `" + symbol.name() + "`: " + reason, mend);
    }

    List<Parameter> parameters() {
        return List.copyOf(parameters.values());
    }

    boolean isEmpty() {
        return parameters.isEmpty();
    }

    /** The kept parameters that a value rests on. */
    List<Symbol> within(Expr value) {
        return Trees.parameters(value).stream()
                .filter(symbol -> parameters.containsKey(symbol.name()))
                .toList();
    }

    /** A tree in state u, with only the kept parameters left in it. */
    Expr concrete(Expr tree, int u) {
        return Unroller.concrete(tree, u, parameters.keySet());
    }

    /** The same, after making sure that every other parameter has a value. */
    Expr complete(Expr tree, int u) {
        Expr concrete = concrete(tree, u);
        system.model().requireValues(shallow(concrete), parameters.keySet());
        return concrete;
    }

    /** The parameters left in a concrete tree, without the values that kept ones no longer have. */
    private Expr shallow(Expr concrete) {
        return Exprs.sum(Trees.nodes(concrete, false).stream()
                .filter(node -> node.is(ValueKind.SYMBOL) && node.symbol().body() == null)
                .toList());
    }

    Bound bind(Program program, Programs source) {
        return new Bound(program, source.arguments().stream().map(this::slot).toList());
    }

    private int slot(Expr argument) {
        Parameter parameter =
                Objects.requireNonNull(parameters.get(argument.symbol().name()));
        if (!parameter.perState()) {
            return parameter.first;
        }
        Expr state = argument.arg(0);
        if (!state.isWhole() || state.whole() < 1 || state.whole() > system.best()) {
            throw refusal(
                    parameter.symbol,
                    "the model takes it at u = " + state + ", which is not one of the states 1.." + system.best(),
                    "write it in terms of plain parameters, and keep those");
        }
        return parameter.first + (int) state.whole() - 1;
    }

    /** The variable for one place in the array, such as lambda_2. */
    String variable(int slot) {
        Parameter owner = owners.get(slot);
        return owner.perState() ? entry(owner, Integer.toString(slot - owner.first + 1)) : owner.identifier;
    }

    /** The variable for the place that is this one in state u and moves along with the state, such as lambda_u. */
    String movingVariable(int slot, int u) {
        int ahead = slot - owners.get(slot).first + 1 - u;
        return entry(owners.get(slot), ahead == 0 ? "u" : (ahead > 0 ? "u_plus_" : "u_minus_") + Math.abs(ahead));
    }

    private String entry(Parameter owner, String suffix) {
        return entries.computeIfAbsent(
                owner.first + " " + suffix, key -> names.variable(owner.symbol.name() + "_" + suffix));
    }
}
