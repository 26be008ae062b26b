package dev.safeform.export;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Digits;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.model.Settings;
import dev.safeform.precise.Constants;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The lines that name the model and its parameters at the top of a file. */
record Header(DerivedSystem system, KeptParameters kept, List<Message> warnings) {
    private static final int DIGITS = 15;

    List<String> lines() {
        Settings settings = system.settings();
        List<String> lines = new ArrayList<>(List.of(
                "Model:     " + settings.title(),
                "System:    " + system.name(),
                "States:    u = 1.." + settings.best() + ", of which r = " + settings.critical() + " is critical"));
        if (!settings.timeUnit().isEmpty()) {
            lines.add("Time unit: " + settings.timeUnit());
        }
        section(
                lines,
                "Parameters that are arguments:",
                kept.parameters().stream().map(this::argument).toList());
        section(lines, "Parameters that are written into the code:", writtenIn());
        section(lines, "Warnings:", warnings.stream().map(Message::text).toList());
        return lines;
    }

    /** The parameters that are not kept, with their values. */
    List<String> writtenIn() {
        Set<Symbol> used = new HashSet<>(Trees.parameters(system.survival()));
        system.countsWrittenOut().forEach(count -> used.addAll(Trees.parameters(count)));
        kept.parameters().forEach(parameter -> used.remove(parameter.symbol()));
        return system.model().parameters().keySet().stream()
                .filter(used::contains)
                .map(this::fixed)
                .toList();
    }

    private static void section(List<String> lines, String heading, List<String> entries) {
        if (!entries.isEmpty()) {
            lines.addAll(List.of("", heading));
            entries.forEach(entry -> lines.add("  " + entry));
        }
    }

    private String argument(KeptParameters.Parameter parameter) {
        return parameter.identifier() + ": " + (parameter.perState() ? "one number for each state" : "a number")
                + "; in the model, " + withValue(parameter.symbol());
    }

    private String fixed(Symbol symbol) {
        List<Symbol> sources = kept.within(symbol.call());
        return sources.isEmpty()
                ? withValue(symbol)
                : signature(symbol) + " follows from "
                        + sources.stream().map(Symbol::name).collect(Collectors.joining(", "));
    }

    private String withValue(Symbol symbol) {
        if (!List.of(Exprs.U).containsAll(symbol.formals())) {
            return signature(symbol) + (symbol.isIndexed() ? " has a value for each index" : " is a function");
        }
        if (!Trees.hasValues(symbol.call())) {
            return signature(symbol) + " has no value";
        }
        return signature(symbol) + " = "
                + (symbol.formals().isEmpty()
                        ? value(symbol.call(), 1)
                        : IntStream.rangeClosed(1, system.best())
                                .mapToObj(u -> value(symbol.call(), u))
                                .collect(Collectors.joining(", ", "[", "]")));
    }

    /** A parameter need not have a value in a state in which the system does not use it. */
    private static String value(Expr parameter, int u) {
        try {
            return Digits.show(Constants.of(Inliner.values(parameter, u)), DIGITS);
        } catch (Refusal undefined) {
            return "none";
        }
    }

    private static String signature(Symbol symbol) {
        return symbol.name()
                + listed(symbol.call().indices(), "[", "]")
                + listed(symbol.formals().subList(0, symbol.plainFormals()), "(", ")");
    }

    private static String listed(List<Expr> formals, String open, String close) {
        return formals.isEmpty()
                ? ""
                : formals.stream().map(formal -> formal.symbol().name()).collect(Collectors.joining(", ", open, close));
    }
}
