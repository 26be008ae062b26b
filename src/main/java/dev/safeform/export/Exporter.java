package dev.safeform.export;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Message;
import dev.safeform.export.KeptParameters.Bound;
import dev.safeform.expr.Expr;
import dev.safeform.numeric.Programs;
import dev.safeform.numeric.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one system as one source file. */
public final class Exporter {
    private final DerivedSystem system;
    private final Dialect dialect;
    private final Routines routines;
    private final KeptParameters kept;
    private final String unit;

    private Exporter(DerivedSystem system, String language, List<String> keep, @Nullable String name) {
        this.system = system;
        this.dialect = new Dialect(language);
        this.routines = new Routines(dialect);
        Names names = new Names(dialect, routines);
        this.unit = name == null ? names.unitFor(system.name()) : names.requireUnit(name);
        this.kept = new KeptParameters(system, keep, names);
    }

    /** Source code, and what it says at its top about its accuracy. */
    public record Code(String source, List<Message> warnings) {}

    /**
     * The source code.
     *
     * @param language the folder of its resources: python, c, java or matlab
     * @param name of the class, the function or the prefix; null takes it from the system
     */
    public static Code code(DerivedSystem system, String language, List<String> keep, @Nullable String name) {
        return new Exporter(system, language, keep, name).code();
    }

    private Code code() {
        List<Expr> trees = IntStream.rangeClosed(1, system.best())
                .mapToObj(u -> kept.complete(system.survival(), u))
                .toList();
        List<Programs> states = trees.stream().map(Programs::exported).toList();
        List<Message> warnings = IntStream.range(0, states.size())
                .boxed()
                .flatMap(i -> new Accuracy(system).of(trees.get(i), states.get(i), i + 1).stream())
                .distinct()
                .toList();
        List<Bound> safety = bound(states, Programs::safety);
        List<Bound> distribution = bound(states, Programs::distribution);
        Calls calls = Calls.of(
                unit,
                kept,
                Stream.concat(safety.stream(), distribution.stream())
                        .map(Bound::program)
                        .toList());
        Functions functions = new Functions(dialect, routines, kept, calls);
        Map<String, String> holes = holes(calls, functions);
        holes.put("safety", evaluation(functions.byState("safety", "S(t,u)", safety), 0, calls));
        holes.put("distribution", evaluation(functions.byState("distribution", "F(t,u)", distribution), 1, calls));
        List<String> own = new ArrayList<>(functions.definitions());
        if (!kept.isEmpty()) {
            own.addAll(checks(trees));
        }
        String entries = dialect.fillNamed("entries", holes);
        String code = joined(own);
        String needed = joined(routines.neededBy(entries + "\n" + code, holes));
        boolean nested = dialect.fill("unit").equals("class");
        Map.of("entries", entries, "functions", code, "routines", needed)
                .forEach((hole, text) -> holes.put(hole, nested ? Dialect.indented(List.of(text)) : text));
        holes.put(
                "header",
                new Header(system, kept, warnings)
                        .lines().stream().map(dialect::comment).collect(Collectors.joining("\n")));
        return new Code(dialect.fillNamed("file", holes) + "\n", warnings);
    }

    /** The call that gives a quantity, which comes to {@code end} in the long run. */
    private String evaluation(String function, double end, Calls calls) {
        String call = dialect.fill("evaluate", function, dialect.number(end), calls.passed());
        return calls.remembers() ? dialect.fill("releaseMemo", call) : call;
    }

    private List<String> checks(List<Expr> trees) {
        Functions values = new Functions(dialect, routines, kept, new Calls(unit, List.of("kept")));
        return new Checks(dialect, kept, values).definitions(Requirements.of(system.structure(), trees, kept));
    }

    private String joined(List<String> definitions) {
        return String.join("\n".repeat(1 + Integer.parseInt(dialect.fill("blankLines"))), definitions);
    }

    private List<Bound> bound(List<Programs> states, Function<Programs, Program> quantity) {
        return states.stream()
                .map(programs -> kept.bind(quantity.apply(programs), programs))
                .toList();
    }

    /** What the templates and the routines need to know about the system and its arguments. */
    private Map<String, String> holes(Calls calls, Functions functions) {
        StringBuilder formals = new StringBuilder();
        StringBuilder actuals = new StringBuilder();
        List<String> packing = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (KeptParameters.Parameter parameter : kept.parameters()) {
            String name = parameter.identifier();
            formals.append(", ").append(dialect.fill(parameter.perState() ? "perState" : "real", name, system.best()));
            actuals.append(", ").append(name);
            packing.add(dialect.fill(parameter.perState() ? "sizeOfArray" : "sizeOfNumber", name, system.best()));
            for (int i = 0; i < (parameter.perState() ? system.best() : 1); i++) {
                values.add(dialect.fill("convert", parameter.perState() ? dialect.element(name, i) : name));
            }
        }
        packing.removeIf(String::isEmpty);
        if (!kept.isEmpty()) {
            packing.add(dialect.fill("pack", dialect.list(values)));
        }
        if (calls.remembers()) {
            packing.add(dialect.fill("newMemo"));
        }
        Map<String, String> holes = new HashMap<>();
        holes.put("name", unit);
        holes.put("best", Integer.toString(system.best()));
        holes.put("critical", Integer.toString(system.settings().critical()));
        holes.put("formals", formals.toString());
        holes.put("actuals", actuals.toString());
        holes.put("pack", packing.isEmpty() ? "" : "\n" + Dialect.indented(packing));
        holes.put("kept", calls.passed());
        holes.put(
                "keptFormal",
                calls.context().stream()
                        .map(name -> ", " + functions.declared(name))
                        .collect(Collectors.joining()));
        return holes;
    }
}
