package dev.safeform.print;

import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An equation as people read it, one case to a line.
 *
 * @param condition empty, or a variable and the first and last of its values for which the line holds
 */
record Line(Expr left, Expr right, List<Expr> condition, boolean approximate) {
    private static final Expr BEST = Symbol.variable("z", 0);
    /** A parameter of fewer nodes runs on in the text. */
    private static final int SHORT = 14;

    private static final int MOST_VALUES = 200;

    Line(Expr left, Expr right, List<Expr> condition) {
        this(left, right, condition, false);
    }

    /** The lines of a sheet: results, definitions under "where", and the short values of parameters. */
    record Page(List<Line> results, List<Line> definitions, List<Line> values) {}

    static Page page(Sheet sheet, Names names) {
        boolean anyBest = sheet.anyBest() && !names.isTaken(names.of(BEST.symbol()));
        List<Line> results = sheet.results().stream()
                .flatMap(result -> cases(result.left(), result.right(), anyBest).stream()
                        .map(line -> new Line(line.left, line.right, line.condition, result.approximate())))
                .toList();
        List<Line> definitions = new ArrayList<>();
        List<Symbol> complements = complements(sheet, names);
        sheet.definitions().stream()
                .filter(symbol -> !complements.contains(symbol))
                .forEach(symbol ->
                        definitions.addAll(cases(symbol.call(), Objects.requireNonNull(symbol.body()), anyBest)));
        List<Line> values = new ArrayList<>();
        for (Symbol parameter : sheet.parameters()) {
            for (Line line : values(parameter).limit(MOST_VALUES).toList()) {
                (isShort(line.right) ? values : definitions).add(line);
            }
        }
        return new Page(results, definitions, values);
    }

    /** The definitions F = 1 − S that one note can stand for. */
    static List<Symbol> complements(Sheet sheet, Names names) {
        List<Symbol> all = sheet.definitions().stream()
                .filter(symbol ->
                        symbol.name().equals("F") && !symbol.subscript().isEmpty())
                .toList();
        boolean alike = all.stream().allMatch(symbol -> {
            Expr safety = ONE.minus(Objects.requireNonNull(symbol.body()));
            return safety.is(ValueKind.SYMBOL)
                    && names.of(safety.symbol())
                            .subscript()
                            .equals(names.of(symbol).subscript());
        });
        return alike && all.stream().map(Symbol::subscript).distinct().count() > 1 ? all : List.of();
    }

    static boolean isShort(Expr value) {
        return Trees.size(value, SHORT) < SHORT
                && Trees.nodes(value, false).stream()
                        .noneMatch(node -> node.isNumber() && node.value().digits() > 30);
    }

    /** A parameter that holds a list has one value for each index and state. */
    static Stream<Line> values(Symbol parameter) {
        return values(parameter.call(), Objects.requireNonNull(parameter.body()));
    }

    private static Stream<Line> values(Expr left, Expr right) {
        List<Expr> lists = Trees.nodes(right, false).stream()
                .filter(node -> node.is(ValueKind.SELECT))
                .toList();
        if (lists.isEmpty()) {
            return Stream.of(new Line(left, right, List.of()));
        }
        Expr index = lists.stream()
                .map(Expr::index)
                .filter(Expr::isIndex)
                .findFirst()
                .orElse(U);
        int length = lists.stream()
                .filter(list -> index.equals(U) || list.index().equals(index))
                .mapToInt(list -> list.entries().size())
                .min()
                .orElseThrow();
        return IntStream.rangeClosed(1, length)
                .mapToObj(Exprs::number)
                .flatMap(value -> index.equals(U)
                        ? Stream.of(new Line(left.with(U, value), right.with(U, value), List.of()))
                        : values(left.with(index, value), right.with(index, value)));
    }

    /** Says so if a parameter has more values than are shown. */
    static Optional<String> noteOnValues(Symbol parameter) {
        return values(parameter)
                .skip(MOST_VALUES)
                .findFirst()
                .map(more -> "Only the first " + MOST_VALUES + " values of " + parameter.name() + " are shown.");
    }

    private static List<Line> cases(Expr left, Expr right, boolean anyBest) {
        List<Line> lines = new ArrayList<>();
        if (right.is(NotationKind.RANGES)) {
            for (int i = 1; i < right.args().size(); i += 3) {
                lines.add(new Line(left, right.arg(i + 2), List.of(right.index(), right.arg(i), right.arg(i + 1))));
            }
        } else if (right.is(ValueKind.SELECT) && right.index().isIndex()) {
            right.entries()
                    .forEach(entry ->
                            lines.add(new Line(left.with(right.index(), number(lines.size() + 1L)), entry, List.of())));
        } else if (right.is(ValueKind.SELECT)) {
            int last = right.args().size() - 1;
            boolean general =
                    anyBest && right.args().subList(1, last).stream().distinct().count() == 1;
            for (int from = 1; from <= last; ) {
                int to = from;
                while (to < last && right.arg(to + 1).equals(right.arg(from))) {
                    to++;
                }
                List<Expr> range = !general
                        ? List.of(number(from), number(to))
                        : from == last ? List.of(BEST, BEST) : List.of(ONE, BEST.plus(-1));
                lines.add(new Line(left, right.arg(from), List.of(right.index(), range.get(0), range.get(1))));
                from = to + 1;
            }
        } else {
            lines.add(new Line(left, right, List.of()));
        }
        return lines;
    }

    /** The values of the condition as they are listed, with null for an ellipsis. */
    List<@Nullable Expr> listed() {
        Expr from = condition.get(1);
        Expr to = condition.get(2);
        if (to.equals(INFINITY)) {
            return Arrays.asList(from, from.plus(1), null);
        }
        Expr span = to.minus(from);
        if (span.isWhole() && span.whole() <= 2) {
            return new ArrayList<>(IntStream.rangeClosed(0, (int) span.whole())
                    .mapToObj(from::plus)
                    .toList());
        }
        return Arrays.asList(from, null, to);
    }
}
