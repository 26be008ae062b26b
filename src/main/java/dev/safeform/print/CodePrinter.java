package dev.safeform.print;

import dev.safeform.algebra.Signs;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.SymbolSpelling;
import dev.safeform.expr.ValueKind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the SymPy and Wolfram printers share: exact numbers, safe identifiers, and definitions before their uses. */
abstract class CodePrinter extends Infix {
    final Sheet sheet;
    final Names names;
    final boolean hasFamilies;
    private final Map<Object, String> identifiers = new HashMap<>();
    private final Set<String> taken;

    CodePrinter(Sheet sheet, String power, Set<String> reserved) {
        super(new Signs("-", "*", power), Numbers.PLAIN);
        this.sheet = sheet;
        this.names = new Names(sheet);
        this.hasFamilies = sheet.hasFamilies();
        this.taken = new HashSet<>(reserved);
        Stream.of(Exprs.T, Exprs.U).forEach(variable -> identifier(variable.symbol()));
        sheet.symbols().stream()
                .filter(symbol -> symbol.role() == Symbol.Role.PARAMETER)
                // A name that the language takes as it is stays with its own parameter.
                .sorted(Comparator.comparing(
                        symbol -> !spelled(ascii(label(symbol)), symbol).equals(label(symbol))))
                .forEach(this::identifier);
    }

    /** A name in the letters that the language allows. */
    abstract String spelled(String name, Symbol symbol);

    /** Every number stays one exact factor, so that no division of integers can arise. */
    @Override
    final Quotient quotient(Expr term) {
        return Quotient.withWholeCoefficient(term, Numbers.PLAIN);
    }

    /** The name to show: the user's for a parameter, and otherwise the one that people would see. */
    final String label(Symbol symbol) {
        if (Names.isUsers(symbol)) {
            return symbol.name();
        }
        Names.Name name = names.of(symbol);
        return name.base().replace("′", "_prime") + (name.subscript().isEmpty() ? "" : "_" + name.subscript());
    }

    final String identifier(Symbol symbol) {
        Object key = symbol.isVariable() ? label(symbol) : symbol;
        return identifiers.computeIfAbsent(key, ignored -> {
            String state = symbol.isPiece()
                    ? symbol.formals().stream()
                            .filter(Expr::isNumber)
                            .map(u -> "_u" + u)
                            .collect(Collectors.joining())
                    : "";
            String base = spelled(ascii(label(symbol) + state), symbol);
            String name = base;
            for (int i = 1; !taken.add(name); i++) {
                name = base + i;
            }
            return name;
        });
    }

    /** Whether a parameter had to be numbered, since the language spells another one's name the same. */
    final boolean isNumbered(Symbol symbol) {
        return Names.isUsers(symbol) && !identifier(symbol).equals(spelled(ascii(label(symbol)), symbol));
    }

    private static String ascii(String name) {
        String spelled = name;
        for (Map.Entry<String, String> letter : SymbolSpelling.GREEK.entrySet()) {
            spelled = spelled.replace(letter.getValue(), letter.getKey());
        }
        String plain = Normalizer.normalize(spelled.replace('ł', 'l'), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        return plain.matches("[A-Za-z].*") ? plain : "x" + plain;
    }

    /** The arguments of a call; a definition for one state does not take it as an argument. */
    static List<Expr> arguments(Expr call) {
        List<Expr> formals = call.symbol().formals();
        return IntStream.range(0, formals.size())
                .filter(i -> !formals.get(i).isNumber())
                .mapToObj(call::arg)
                .toList();
    }

    /** A routine that comes with the script. */
    static String routine(String name) {
        try (InputStream in = Objects.requireNonNull(CodePrinter.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Whether a vote or a consecutive row waits for the size of a family. */
    final boolean hasRows() {
        return !Collections.disjoint(sheet.kinds(), Set.of(NotationKind.VOTE, NotationKind.ROW));
    }

    /** Text for a comment: printable characters only. */
    final String comment(String text) {
        return text.replaceAll("\\p{C}", " ");
    }

    /** The parameters with values, each given outright unless there are families, whose lists would be copied many times. */
    final Map<Symbol, Expr> values() {
        Map<Symbol, Expr> values = new LinkedHashMap<>();
        Inliner inliner = new Inliner(symbol -> true);
        sheet.parameters()
                .forEach(parameter -> values.put(
                        parameter,
                        hasFamilies ? Objects.requireNonNull(parameter.body()) : inliner.apply(parameter.call())));
        return values;
    }

    /** The key of a result: its state, or for the quantities of an operation its name. */
    final Optional<Expr> state(Equation result) {
        Expr call = result.left().is(ValueKind.POW) ? result.left().base() : result.left();
        return call.args().stream().filter(Expr::isNumber).findFirst();
    }

    /** Whether the results are the quantities of an operation, which go by name. */
    final boolean byName() {
        Expr first = sheet.results().get(0).left();
        return first.is(ValueKind.SYMBOL) && !first.symbol().subscript().isEmpty();
    }
}
