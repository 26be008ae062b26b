package dev.safeform.print;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.SymbolSpelling;
import dev.safeform.expr.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives every symbol of a sheet a name of its own. The user's parameters keep theirs, and the rest make way. */
final class Names {
    private static final List<String> INDICES = List.of("j", "i", "r", "k", "s", "nu", "omega", "kappa");
    private static final List<String> CONTINUOUS = List.of("a", "s", "x", "y", "v", "w", "xi", "zeta");
    private static final int LONGEST_ARGUMENTS = 8;
    private static final Map<String, String> LETTERS = letters();

    /** A base, a subscript that may be empty, and the user's own LaTeX, which may be empty too. */
    record Name(String base, String subscript, String latex) {
        String text() {
            return letter(base) + (subscript.isEmpty() ? "" : "_" + letter(subscript));
        }
    }

    private final Map<Object, Name> names = new HashMap<>();
    private final Map<String, List<String>> instances = new HashMap<>();
    private final Map<String, Object> owners = new HashMap<>();

    /** No sheet: every symbol goes by its own name. */
    Names() {}

    Names(Sheet sheet) {
        List<Symbol> symbols = sheet.symbols();
        symbols.stream().filter(Names::isUsers).forEach(symbol -> {
            owners.put(own(symbol).text(), symbol);
            if (!symbol.latex().isEmpty()) {
                owners.put(Typeset.plain(SymbolSpelling.parse(symbol.latex())), symbol);
            }
        });
        symbols.stream()
                .filter(symbol -> !isUsers(symbol) && symbol.role() != Symbol.Role.VARIABLE)
                .forEach(this::claim);
        List<Expr> scopes = new ArrayList<>();
        sheet.results().forEach(result -> scopes.add(Expr.raw(Kind.ADD, result.left(), result.right())));
        sheet.definitions()
                .forEach(
                        symbol -> scopes.add(Expr.raw(Kind.ADD, symbol.call(), Objects.requireNonNull(symbol.body()))));
        nameVariables(scopes);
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

    private static boolean isUsers(Symbol symbol) {
        return !symbol.isPiece() && symbol.serial() == 0 && symbol.subscript().isEmpty();
    }

    /** {@code lambda_1} is lambda with the subscript 1. */
    private static Name own(Symbol symbol) {
        Matcher parts = Pattern.compile("([^_]+)_([^_].*)").matcher(symbol.name());
        return isUsers(symbol) && parts.matches()
                ? new Name(parts.group(1), parts.group(2), symbol.latex())
                : new Name(symbol.name(), symbol.subscript(), symbol.latex());
    }

    /** A function defined through itself is two symbols with one serial number. */
    private static Object key(Symbol symbol) {
        return symbol.isPiece() && symbol.serial() > 0 ? List.of(symbol.name(), symbol.serial()) : symbol;
    }

    /** One name may serve one definition for each state. */
    private void claim(Symbol symbol) {
        String state = symbol.formals().stream()
                .filter(Expr::isNumber)
                .map(Expr::toString)
                .collect(Collectors.joining());
        String subscript = shortened(symbol.subscript());
        Name name = new Name(symbol.name(), subscript, "");
        for (int attempt = 1; !names.containsKey(key(symbol)); attempt++) {
            boolean users = owners.get(name.text()) instanceof Symbol;
            if (!users && owners.putIfAbsent(name.text() + " " + state, "") == null) {
                owners.put(name.text(), "");
                names.put(key(symbol), name);
            }
            String mark = attempt == 1 && symbol.body() == null && symbol.serial() == 0
                    ? "sys"
                    : Integer.toString(symbol.subscript().isEmpty() ? attempt : attempt + 1);
            name = new Name(symbol.name(), subscript.isEmpty() ? mark : subscript + "," + mark, "");
        }
    }

    /** A block with long arguments is numbered instead. */
    private String shortened(String label) {
        int bracket = label.indexOf('(');
        if (bracket < 0 || (label.length() - bracket <= LONGEST_ARGUMENTS && !label.contains("…"))) {
            return label;
        }
        List<String> seen = instances.computeIfAbsent(label.substring(0, bracket), block -> new ArrayList<>());
        if (!seen.contains(label)) {
            seen.add(label);
        }
        return label.substring(0, bracket) + (seen.indexOf(label) + 1);
    }

    /** Two variables differ in name if one is bound or free within the scope of the other. */
    private void nameVariables(List<Expr> equations) {
        Map<Symbol, Set<Symbol>> rivals = new LinkedHashMap<>();
        for (Expr equation : equations) {
            List<Symbol> all = variables(equation);
            all.forEach(variable -> rivals.computeIfAbsent(variable, key -> new HashSet<>()));
            BiConsumer<Symbol, List<Symbol>> meet = (variable, others) -> others.forEach(other -> {
                Objects.requireNonNull(rivals.get(variable)).add(other);
                Objects.requireNonNull(rivals.get(other)).add(variable);
            });
            variables(equation.arg(0)).forEach(formal -> meet.accept(formal, all));
            Trees.nodes(equation, false).stream()
                    .filter(Quotient::isOpenEnded)
                    .forEach(binder -> meet.accept(binder.arg(0).symbol(), variables(binder)));
        }
        rivals.forEach((variable, others) -> {
            Set<String> taken = others.stream()
                    .filter(names::containsKey)
                    .map(other -> of(other).text())
                    .collect(Collectors.toSet());
            Stream<Name> letters = Stream.concat(
                            Stream.of(variable.name()),
                            (INDICES.contains(variable.name()) ? INDICES : CONTINUOUS).stream())
                    .map(letter -> new Name(letter, "", ""));
            Predicate<Name> free = name -> !taken.contains(name.text())
                    && (!owners.containsKey(name.text()) || name.base().equals("t"));
            names.put(
                    variable,
                    letters.filter(free)
                            .findFirst()
                            .orElseGet(() -> IntStream.iterate(1, i -> i + 1)
                                    .mapToObj(i -> new Name(variable.name(), Integer.toString(i), ""))
                                    .filter(free)
                                    .findFirst()
                                    .orElseThrow()));
        });
    }

    private static List<Symbol> variables(Expr expr) {
        return Trees.nodes(expr, false).stream()
                .filter(node -> node.isVariable() && node.symbol().serial() != 0)
                .map(Expr::symbol)
                .toList();
    }

    Name of(Symbol symbol) {
        return names.getOrDefault(key(symbol), own(symbol));
    }

    boolean isTaken(String text) {
        return owners.containsKey(text);
    }
}
