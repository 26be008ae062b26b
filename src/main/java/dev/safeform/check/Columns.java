package dev.safeform.check;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Structure;
import dev.safeform.syntax.Node;
import dev.safeform.table.PartsList;
import dev.safeform.table.Tables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads {@code column} and {@code rows}, and knows from which row of a table a member takes its values. */
final class Columns {
    static final List<String> WORDS = List.of("column", "rows");

    record Column(PartsList table, List<Expr> entries) {}

    private final Tables tables;
    private final Map<Expr, PartsList> lists = new HashMap<>();
    private final Map<Symbol, PartsList> parameters = new HashMap<>();

    Columns(Tables tables) {
        this.tables = tables;
    }

    Expr rows(Node.Call call) {
        return number(table(Arguments.ofBuiltIn(call, List.of("file", "sheet"), 1, false))
                .rows());
    }

    Column column(Node.Call call) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("file", "header", "sheet"), 2, false);
        PartsList table = table(arguments);
        return new Column(
                table,
                table.column(text(arguments.required("header"))).stream()
                        .map(Exprs::number)
                        .toList());
    }

    private PartsList table(Arguments arguments) {
        return tables.read(
                text(arguments.required("file")),
                arguments.optional("sheet").map(Columns::text).orElse(null));
    }

    private static String text(Node node) {
        if (node instanceof Node.Text text) {
            return text.text();
        }
        throw new Refusal(
                node.span(), "expected text in double quotes", "write it like `column(\"parts.csv\", \"rate\")`");
    }

    /** Notes the list that a column has become, and returns it. */
    Expr noted(Expr list, Column column) {
        lists.put(list, column.table);
        return list;
    }

    /** Notes a parameter whose one index runs over the rows of a table, in its own column or in that of another. */
    void note(Symbol parameter) {
        Expr body = parameter.body();
        List<Expr> indices = parameter.call().indices();
        if (body != null && indices.size() == 1 && !lists.isEmpty()) {
            Trees.nodes(body, false).stream()
                    .map(node -> node.is(ValueKind.SELECT) && indices.contains(node.index())
                            ? lists.get(node)
                            : node.is(ValueKind.SYMBOL) && node.indices().equals(indices)
                                    ? parameters.get(node.symbol())
                                    : null)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(table -> parameters.put(parameter, table));
        }
    }

    /** The first text in the row that a structure takes its values from, if that is just one row, and a wanted one. */
    Optional<String> rowName(Structure structure, Predicate<Expr> wanted) {
        List<Expr> entries = parameters.isEmpty()
                ? List.of()
                : structure.walk().stream()
                        .flatMap(Structure::values)
                        .flatMap(value -> Trees.nodes(value, false).stream())
                        .filter(node -> node.is(ValueKind.SYMBOL) && parameters.containsKey(node.symbol()))
                        .toList();
        List<Expr> rows = entries.stream()
                .map(entry -> entry.indices().get(0))
                .map(row -> Trees.hasValues(row) && !Trees.contains(row, U) ? Inliner.values(row, 1) : row)
                .distinct()
                .toList();
        if (rows.size() != 1 || !rows.get(0).isWhole() || !wanted.test(rows.get(0))) {
            return Optional.empty();
        }
        PartsList table = Objects.requireNonNull(parameters.get(entries.get(0).symbol()));
        long row = rows.get(0).whole();
        return row < 1 || row > table.rows()
                ? Optional.empty()
                : Optional.of(table.name((int) row)).filter(name -> !name.isEmpty());
    }
}
