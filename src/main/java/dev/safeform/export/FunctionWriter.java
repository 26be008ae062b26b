package dev.safeform.export;

import dev.safeform.export.KeptParameters.Bound;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.program.Program.Instruction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Writes programs as functions, each after those that it calls. */
final class FunctionWriter {
    private static final List<String> OF_STATE = List.of("t", "u");

    private final Dialect dialect;
    private final Routines routines;
    private final KeptParameters kept;
    private final Calls calls;
    private final List<String> definitions = new ArrayList<>();
    private final Map<Program, String> bodies = new HashMap<>();
    private final Map<String, Integer> serials = new HashMap<>();

    FunctionWriter(Dialect dialect, Routines routines, KeptParameters kept, Calls calls) {
        this.calls = calls;
        this.dialect = dialect;
        this.routines = routines;
        this.kept = kept;
    }

    List<String> definitions() {
        return definitions;
    }

    /** Defines the function {@code QUANTITY_at} of t and u from the program of each state. */
    void byState(String quantity, String symbol, List<Bound> states) {
        List<StateRange> ranges = StateRange.runs(states);
        String whole = dialect.global(quantity + "_at");
        List<String> choices = new ArrayList<>();
        for (StateRange range : ranges) {
            String name = ranges.size() == 1 ? whole : dialect.global(quantity + range.first());
            String which = range.first() + (range.last() == range.first() ? "" : " to " + range.last());
            define(name, symbol + " for u = " + which + ".", OF_STATE, range);
            String call = name + "(t, u" + calls.passed() + ")";
            choices.add(
                    range.last() == states.size()
                            ? dialect.fill("return", call)
                            : dialect.fill("returnUpTo", range.last(), call));
        }
        if (ranges.size() > 1) {
            definitions.add(function("function", whole, OF_STATE, choices));
        }
    }

    /** An expression for a value that does not depend on time. */
    String value(Bound bound) {
        StateRange range = StateRange.of(bound);
        StatementPlan plan = new StatementPlan(bound.program());
        if (plan.isOneExpression()) {
            return expressions(range, plan).text(bound.program().outputs().get(0));
        }
        String name = next("value");
        define(name, "A value to be checked.", List.of(), range);
        return name + "(kept)";
    }

    private String next(String stem) {
        return dialect.global(stem + serials.merge(stem, 1, Integer::sum));
    }

    private Expressions expressions(StateRange range, StatementPlan plan) {
        return new Expressions(dialect, range, plan, instruction -> body(instruction, range), calls);
    }

    private String body(Instruction instruction, StateRange caller) {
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
                    StateRange.of(new Bound(program, caller.states().get(0).slots())));
        }
        return name;
    }

    private void define(String name, String purpose, List<String> formals, StateRange range) {
        StatementPlan plan = new StatementPlan(range.program());
        Expressions expressions = expressions(range, plan);
        Map<String, Integer> locals = new HashMap<>();
        List<String> lines = new ArrayList<>();
        if (!range.columns().isEmpty()) {
            lines.add(dialect.fill("row", table(range), expressions.byState(0)));
        }
        if (plan.chunks().size() == 1) {
            lines.addAll(statements(plan.chunks().get(0), range, plan, expressions, locals));
        } else {
            lines.add(dialect.fill("allocate", plan.size()));
            List<String> withWork =
                    Stream.concat(formals.stream(), Stream.of("work")).toList();
            for (List<StatementPlan.Step> steps : plan.chunks()) {
                String chunk = next(formals.isEmpty() ? "value" : "chunk");
                locals.clear();
                definitions.add(
                        function("chunk", chunk, withWork, statements(steps, range, plan, expressions, locals)));
                lines.add(dialect.fill("callChunk", chunk, String.join(", ", withWork) + calls.passed()));
            }
        }
        List<String> outputs =
                range.program().outputs().stream().map(expressions::text).toList();
        boolean single = outputs.size() == 1;
        lines.add(dialect.fill("return", single ? outputs.get(0) : dialect.fill("triple", dialect.list(outputs))));
        definitions.add(
                dialect.comment(purpose) + "\n" + function(single ? "function" : "integrand", name, formals, lines));
    }

    private String table(StateRange range) {
        String name = next("table");
        List<Integer> columns = range.columns();
        List<String> rows = new ArrayList<>();
        for (Bound state : range.states()) {
            List<Instruction> instructions = state.program().instructions();
            rows.add(dialect.fill(
                    "tableRow",
                    dialect.list(columns.stream()
                            .map(column ->
                                    dialect.number(instructions.get(column).constant()))
                            .toList()),
                    range.first() + rows.size()));
        }
        definitions.add(dialect.fill("table", name, columns.size(), Dialect.indented(rows)));
        return name;
    }

    private List<String> statements(
            List<StatementPlan.Step> steps,
            StateRange range,
            StatementPlan plan,
            Expressions expressions,
            Map<String, Integer> locals) {
        List<String> lines = new ArrayList<>();
        for (StatementPlan.Step step : steps) {
            int position = step.position();
            if (step.argument() >= 0) {
                lines.add(dialect.fill(
                        "assign",
                        cell(plan.argumentCell(position) + step.argument()),
                        expressions.text(range.instruction(position).args().get(step.argument()))));
            } else {
                boolean local = plan.cell(position) < 0;
                String variable = local ? variable(range, position, locals) : cell(plan.cell(position));
                lines.add(
                        local
                                ? dialect.fill(
                                        "declare", dialect.fill("realType"), variable, expressions.text(position))
                                : dialect.fill("assign", variable, expressions.text(position)));
                expressions.name(position, variable);
            }
        }
        return lines;
    }

    private String cell(int index) {
        return dialect.fill("cell", index + dialect.origin());
    }

    private String variable(StateRange range, int position, Map<String, Integer> locals) {
        Opcode code = range.instruction(position).code();
        if (code == Opcode.ARGUMENT) {
            int slot = range.slot(position);
            return range.moves(position) ? kept.movingVariable(slot, range.first()) : kept.variable(slot);
        }
        String stem =
                switch (code) {
                    case EXP -> "decay";
                    case ONE_MINUS_EXP -> "gone";
                    case LOG, LOG1P, LOG_CHANCE -> "ln";
                    case AT_LEAST, CONSECUTIVE, PHASES, CHAIN -> "odds";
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
                dialect.first(template, "function"),
                name,
                String.join(", ", formals.stream().map(this::declared).toList()),
                Dialect.indented(Stream.concat(unused, lines.stream()).toList()));
    }

    String declared(String formal) {
        return switch (formal) {
            case "kept" -> dialect.fill("array", formal);
            case "memo" -> dialect.fill("memo");
            case "work" -> dialect.fill("scratch", formal);
            default -> dialect.fill("formal", dialect.fill(formal.equals("u") ? "intType" : "realType"), formal);
        };
    }
}
