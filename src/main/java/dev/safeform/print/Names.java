package dev.safeform.print;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.SymbolSpelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives every symbol of a sheet a name that looks like no other. The signs of the notation come first, then the user's
 * parameters, then generated names, and variables last.
 */
final class Names {
    private static final List<String> INDICES = List.of("j", "i", "r", "k", "s", "nu", "omega", "kappa");
    private static final List<String> CONTINUOUS = List.of("a", "s", "x", "y", "v", "w", "xi", "zeta");
    private static final int LONGEST_ARGUMENTS = 8;
    private static final Map<String, String> LETTERS = letters();
    private static final Pattern SUBSCRIPTED = Pattern.compile("([^_]+)_([^_].*)");

    /**
     * A base, a subscript that may be empty, and the user's own LaTeX, which may be empty too.
     *
     * @param verbatim whether the base is written letter for letter, with no Greek and no subscript read into it
     */
    record Name(String base, String subscript, String latex, boolean verbatim) {
        Name(String base, String subscript, String latex) {
            this(base, subscript, latex, false);
        }

        /** Whether its indices are those of a mode, which are raised. */
        boolean isInMode() {
            return subscript.startsWith(Symbol.IN_MODE);
        }

        Name outsideMode() {
            return new Name(base, subscript.replace(Symbol.IN_MODE, "").replaceFirst("^,", ""), latex);
        }

        String text() {
            return (verbatim ? base : letter(base)) + (subscript.isEmpty() ? "" : "_" + letter(subscript));
        }
    }

    private final Map<Object, Name> names = new HashMap<>();
    private final Map<String, List<String>> instances = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** The looks of signs and of the user's parameters. */
    private final Set<String> reserved = new HashSet<>();

    /** The looks of generated names, each with the states in which it is in use. */
    private final Map<String, Set<String>> generated = new HashMap<>();

    /** No sheet: every symbol goes by its own name. */
    Names() {}

    Names(Sheet sheet) {
        List<Symbol> symbols = sheet.symbols();
        Stream.of(T, U).forEach(variable -> reserved.addAll(Looks.of(own(variable.symbol()))));
        sheet.kinds().forEach(kind -> reserved.addAll(Looks.of(kind)));
        nameParameters(sheet.declared(), symbols.stream().filter(Names::isUsers).toList());
        symbols.stream()
                .filter(symbol -> !isUsers(symbol) && !symbol.isVariable())
                .forEach(symbol -> claim(symbol, symbol.name().equals("S") ? sheet.letter() : symbol.name()));
        Rivals.of(sheet).forEach(this::nameVariable);
    }

    private static Map<String, String> letters() {
        Map<String, String> letters = new HashMap<>(SymbolSpelling.GREEK);
        letters.putAll(Map.of("epsilon", "ε", "phi", "φ"));
        return Map.copyOf(letters);
    }

    /** The Greek letter that a word names, or else the word. */
    static String letter(String word) {
        return LETTERS.getOrDefault(word, word);
    }

    /** Whether the model declares this parameter. */
    static boolean isUsers(Symbol symbol) {
        return symbol.role() == Symbol.Role.PARAMETER
                && symbol.serial() == 0
                && symbol.subscript().isEmpty();
    }

    /** {@code lambda_1} is lambda with the subscript 1. */
    private static Name own(Symbol symbol) {
        Matcher parts = SUBSCRIPTED.matcher(symbol.name());
        return !symbol.isPiece() && symbol.subscript().isEmpty() && parts.matches()
                ? new Name(parts.group(1), parts.group(2), symbol.latex())
                : new Name(symbol.name(), symbol.subscript(), symbol.latex());
    }

    /** A parameter is known by its name. A function defined through itself is two symbols with one serial number. */
    private static Object key(Symbol symbol) {
        if (isUsers(symbol)) {
            return symbol.name();
        }
        return symbol.isPiece() && symbol.serial() > 0 ? List.of(symbol.name(), symbol.serial()) : symbol;
    }

    /** The ways to write a parameter, from the best: as it asks, without its own LaTeX, and as it was typed. */
    private static List<Name> spellings(Symbol parameter) {
        Name own = own(parameter);
        Map<List<String>, Name> byLook = new LinkedHashMap<>();
        Stream.of(own, new Name(own.base, own.subscript, ""), new Name(parameter.name(), "", "", true))
                .forEach(name -> byLook.putIfAbsent(Looks.of(name), name));
        return List.copyOf(byLook.values());
    }

    /**
     * Those with the fewest spellings choose first, and one with none left is numbered. Parameters that this sheet does
     * not use choose too, so that a symbol means the same in all formulas of a model.
     */
    private void nameParameters(List<Symbol> declared, List<Symbol> used) {
        Map<String, List<Name>> choices = new LinkedHashMap<>();
        Set<String> indexed = Stream.concat(declared.stream(), used.stream())
                .filter(Symbol::isIndexed)
                .map(Symbol::name)
                .collect(Collectors.toSet());
        Stream.concat(declared.stream(), used.stream())
                .forEach(parameter -> choices.computeIfAbsent(parameter.name(), name -> spellings(parameter)));
        List<Map.Entry<String, List<Name>>> waiting = new ArrayList<>(choices.entrySet());
        waiting.sort(Comparator.comparingInt(
                entry -> indexed.contains(entry.getKey()) ? 0 : entry.getValue().size()));
        Set<String> taken = new HashSet<>(reserved);
        Set<String> shown = used.stream().map(Symbol::name).collect(Collectors.toSet());
        for (int round = 0; !waiting.isEmpty(); round++) {
            for (Map.Entry<String, List<Name>> entry : waiting) {
                List<Name> own = entry.getValue();
                Name name = round < own.size()
                        ? own.get(round)
                        : new Name(entry.getKey(), Integer.toString(round - own.size() + 1), "", true);
                List<String> looks = looks(name, indexed.contains(entry.getKey()));
                if (Collections.disjoint(taken, looks) && Collections.disjoint(taken, Looks.asEntry(name))) {
                    taken.addAll(looks);
                    names.put(entry.getKey(), name);
                    if (round >= own.size() && shown.contains(entry.getKey())) {
                        notes.add(name.text() + " is the parameter " + entry.getKey()
                                + ", whose name looks like another symbol.");
                    }
                }
            }
            waiting.removeIf(entry -> names.containsKey(entry.getKey()));
        }
        for (Symbol parameter : used) {
            // Code goes by the name as it was typed.
            reserved.addAll(looks(of(parameter), parameter.isIndexed()));
            reserved.addAll(looksWithIndices(of(parameter), parameter));
            reserved.add(looksWithIndices(own(parameter), parameter).get(0));
            reserved.add(looks(own(parameter), parameter.isIndexed()).get(0));
        }
    }

    private static List<String> looks(Name name, boolean indexed) {
        return indexed ? Looks.ofIndexed(name) : Looks.of(name);
    }

    /** M_b and M_bl are told apart by the number of their indices. */
    private static List<String> looksWithIndices(Name name, Symbol symbol) {
        int indices = symbol.formals().size() - symbol.plainFormals();
        return looks(name, indices > 0).stream()
                .map(look -> indices > 0 ? indices + " " + look : look)
                .toList();
    }

    /** One name may serve one definition for each state. */
    private void claim(Symbol symbol, String base) {
        String state = symbol.formals().stream()
                .filter(Expr::isNumber)
                .map(Expr::toString)
                .collect(Collectors.joining());
        String subscript = shortened(symbol.subscript());
        Name name = new Name(base, subscript, "");
        for (int attempt = 1; !names.containsKey(key(symbol)); attempt++) {
            if (Looks.asEntry(name).stream().anyMatch(look -> reserved.contains(look) || generated.containsKey(look))) {
                name = new Name(name.base, "#" + name.subscript, "");
            }
            List<String> looks = looks(name, symbol.isIndexed());
            if (Collections.disjoint(reserved, looksWithIndices(name, symbol))
                    && looks.stream()
                            .noneMatch(look ->
                                    generated.getOrDefault(look, Set.of()).contains(state))) {
                looks.forEach(look ->
                        generated.computeIfAbsent(look, key -> new HashSet<>()).add(state));
                names.put(key(symbol), name);
            }
            String mark = attempt == 1 && symbol.body() == null && symbol.serial() == 0
                    ? "sys"
                    : Integer.toString(symbol.subscript().isEmpty() ? attempt : attempt + 1);
            name = new Name(base, subscript.isEmpty() ? mark : subscript + "," + mark, "");
        }
    }

    /** A block with long arguments is numbered instead. */
    private String shortened(String label) {
        int bracket = label.equals(Symbol.IN_MODE) ? -1 : label.indexOf('(');
        if (bracket < 0 || (label.length() - bracket <= LONGEST_ARGUMENTS && !label.contains("…"))) {
            return label;
        }
        List<String> seen = instances.computeIfAbsent(label.substring(0, bracket), block -> new ArrayList<>());
        if (!seen.contains(label)) {
            seen.add(label);
        }
        return label.substring(0, bracket) + (seen.indexOf(label) + 1);
    }

    /** The variable of an integral over all time is t, since no other time is in its scope. */
    private void nameVariable(Symbol variable, Set<Symbol> rivals) {
        Set<String> taken = rivals.stream()
                .filter(names::containsKey)
                .flatMap(rival -> Looks.of(of(rival)).stream())
                .collect(Collectors.toSet());
        Predicate<Name> free = name ->
                Collections.disjoint(taken, Looks.of(name)) && (name.text().equals("t") || !isTaken(name));
        Stream<Name> letters = (INDICES.contains(variable.name()) || variable.role() == Symbol.Role.INDEX
                        ? INDICES
                        : CONTINUOUS)
                .stream().map(letter -> new Name(letter, "", ""));
        names.put(
                variable,
                Stream.concat(Stream.of(own(variable)), letters)
                        .filter(free)
                        .findFirst()
                        .orElseGet(() -> IntStream.iterate(1, i -> i + 1)
                                .mapToObj(i -> new Name(variable.name(), Integer.toString(i), ""))
                                .filter(free)
                                .findFirst()
                                .orElseThrow()));
    }

    Name of(Symbol symbol) {
        Name name = names.get(key(symbol));
        return name == null ? own(symbol) : name;
    }

    /** Whether a sign, a parameter or a definition looks like this. */
    boolean isTaken(Name name) {
        return Stream.concat(Looks.of(name).stream(), Looks.ofIndexed(name).stream())
                .anyMatch(look -> reserved.contains(look) || generated.containsKey(look));
    }

    /** Says which parameter is which, where its symbol does not. */
    List<String> notes() {
        return notes;
    }
}
