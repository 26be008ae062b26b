package dev.safeform.export;

import dev.safeform.export.Kept.Bound;
import dev.safeform.numeric.Opcode;
import dev.safeform.numeric.Program;
import dev.safeform.numeric.Program.Instruction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Writes programs as functions, each after those that it calls. */
final class Functions {
    private static final List<String> OF_STATE = List.of("t", "u");

    private final Dialect dialect;
    private final Routines routines;
    private final Kept kept;
    private final Calls calls;
    private final List<String> definitions = new ArrayList<>();
    private final Map<Program, String> bodies = new HashMap<>();
    private final Map<String, Integer> serials = new HashMap<>();

    Functions(Dialect dialect, Routines routines, Kept kept, Calls calls) {
        this.calls = calls;
        this.dialect = dialect;
        this.routines = routines;
        this.kept = kept;
    }

    List<String> definitions() {
        return definitions;
    }

    /** Defines a function of t and u from the program of each state, and returns its name. */
    String byState(String quantity, String symbol, List<Bound> states) {
        List<Shape> shapes = Shape.runs(states);
        String whole = dialect.fill("global", quantity + "_at");
        List<String> choices = new ArrayList<>();
        for (Shape shape : shapes) {
            String name = shapes.size() == 1 ? whole : dialect.fill("global", quantity + shape.first());
            String range = shape.first() + (shape.last() == shape.first() ? "" : " to " + shape.last());
            define(name, symbol + " for u = " + range + ".", OF_STATE, shape);
            String call = name + "(t, u" + calls.passed() + ")";
            choices.add(
                    shape.last() == states.size()
                            ? dialect.fill("return", call)
                            : dialect.fill("returnUpTo", shape.last(), call));
        }
        if (shapes.size() > 1) {
            definitions.add(function("function", whole, OF_STATE, choices));
        }
        return whole;
    }

    /** An expression for a value that does not depend on time. */
    String value(Bound bound) {
        Shape shape = Shape.of(bound);
        Layout layout = new Layout(bound.program());
        if (layout.isOneExpression()) {
            return expressions(shape, layout).text(bound.program().outputs().get(0));
        }
        String name = next("value");
        define(name, "A value to be checked.", List.of(), shape);
        return name + "(kept)";
    }

    private String next(String stem) {
        return dialect.fill("global", stem + serials.merge(stem, 1, Integer::sum));
    }

    private Expressions expressions(Shape shape, Layout layout) {
        return new Expressions(dialect, shape, layout, instruction -> body(instruction, shape), calls);
    }

    private String body(Instruction instruction, Shape caller) {
        Program program = Objects.requireNonNull(instruction.body());
        String name = bodies.get(program);
        if (name == null) {
            boolean integrand = instruction.code() == Opcode.INTEGRAL;
            name = next(integrand ? "integrand" : "piece");
            bodies.put(program, name);
            define(
                    name,
                    integrand
                            ? "g, dM/ds and M at the point s, for the integral of g dM."
                            : "A function of its own time.",
                    integrand ? List.of("t", "point") : List.of("t"),
                    Shape.of(new Bound(program, caller.states().get(0).slots())));
        }
        return name;
    }

    private void define(String name, String purpose, List<String> formals, Shape shape) {
        Layout layout = new Layout(shape.program());
        Expressions expressions = expressions(shape, layout);
        Map<String, Integer> locals = new HashMap<>();
        List<String> lines = new ArrayList<>();
        if (!shape.columns().isEmpty()) {
            lines.add(dialect.fill("row", table(shape), expressions.byState(0)));
        }
        if (layout.chunks().size() == 1) {
            lines.addAll(statements(layout.chunks().get(0), shape, layout, expressions, locals));
        } else {
            lines.add(dialect.fill("allocate", layout.size()));
            List<String> withWork =
                    Stream.concat(formals.stream(), Stream.of("work")).toList();
            for (List<Layout.Step> steps : layout.chunks()) {
                String chunk = next(formals.isEmpty() ? "value" : "chunk");
                locals.clear();
                definitions.add(
                        function("chunk", chunk, withWork, statements(steps, shape, layout, expressions, locals)));
                lines.add(dialect.fill("callChunk", chunk, String.join(", ", withWork) + calls.passed()));
            }
        }
        List<String> outputs =
                shape.program().outputs().stream().map(expressions::text).toList();
        boolean single = outputs.size() == 1;
        lines.add(dialect.fill("return", single ? outputs.get(0) : dialect.fill("triple", dialect.list(outputs))));
        definitions.add(
                dialect.comment(purpose) + "\n" + function(single ? "function" : "integrand", name, formals, lines));
    }

    private String table(Shape shape) {
        String name = next("table");
        List<Integer> columns = shape.columns();
        List<String> rows = new ArrayList<>();
        for (Bound state : shape.states()) {
            List<Instruction> instructions = state.program().instructions();
            rows.add(dialect.fill(
                    "tableRow",
                    dialect.list(columns.stream()
                            .map(column ->
                                    dialect.number(instructions.get(column).constant()))
                            .toList()),
                    shape.first() + rows.size()));
        }
        definitions.add(dialect.fill("table", name, columns.size(), Dialect.indented(rows)));
        return name;
    }

    private List<String> statements(
            List<Layout.Step> steps, Shape shape, Layout layout, Expressions expressions, Map<String, Integer> locals) {
        List<String> lines = new ArrayList<>();
        for (Layout.Step step : steps) {
            int position = step.position();
            if (step.argument() >= 0) {
                lines.add(dialect.fill(
                        "store",
                        cell(layout.argumentCell(position) + step.argument()),
                        expressions.text(shape.instruction(position).args().get(step.argument()))));
            } else {
                boolean local = layout.cell(position) < 0;
                String variable = local ? variable(shape, position, locals) : cell(layout.cell(position));
                lines.add(dialect.fill(local ? "let" : "store", variable, expressions.text(position)));
                expressions.name(position, variable);
            }
        }
        return lines;
    }

    private String cell(int index) {
        return dialect.fill("cell", index + dialect.origin());
    }

    private String variable(Shape shape, int position, Map<String, Integer> locals) {
        Opcode code = shape.instruction(position).code();
        if (code == Opcode.ARGUMENT) {
            int slot = shape.slot(position);
            return shape.moves(position) ? kept.movingVariable(slot, shape.first()) : kept.variable(slot);
        }
        String stem =
                switch (code) {
                    case EXP -> "decay";
                    case ONE_MINUS_EXP -> "gone";
                    case LOG, LOG1P, LOG_CHANCE -> "ln";
                    case AT_LEAST, CONSECUTIVE, PHASES -> "odds";
                    default -> "v";
                };
        return stem + locals.merge(stem, 1, Integer::sum);
    }

    private String function(String template, String name, List<String> own, List<String> lines) {
        List<String> formals =
                Stream.concat(own.stream(), calls.context().stream()).toList();
        Set<String> used = routines.words(String.join("\n", lines));
        Stream<String> unused = formals.stream()
                .filter(formal -> !used.contains(formal))
                .map(formal -> dialect.fill("unused", formal))
                .filter(line -> !line.isEmpty());
        return dialect.fill(
                template,
                name,
                String.join(", ", formals.stream().map(this::declared).toList()),
                Dialect.indented(Stream.concat(unused, lines.stream()).toList()));
    }

    String declared(String formal) {
        return dialect.fill(
                switch (formal) {
                    case "u" -> "integer";
                    case "kept" -> "array";
                    case "memo" -> "memo";
                    case "work" -> "scratch";
                    default -> "real";
                },
                formal);
    }
}
