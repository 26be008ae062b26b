package dev.safeform.export;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Message;
import dev.safeform.export.Accuracy.Exported;
import dev.safeform.export.KeptParameters.Bound;
import dev.safeform.expr.Expr;
import dev.safeform.numeric.Programs;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one system as one source file. */
public final class Exporter {
    /** Languages of arrays take so many times at once that all the values of a program hold about this many numbers. */
    private static final int NUMBERS = 1 << 24;

    private static final int LARGEST_BLOCK = 1 << 15;
    /** The routines for a vote and a chain hold thousands of numbers for each time. */
    private static final int SMALLEST_BLOCK = 512;

    private final DerivedSystem system;
    private final Offer offer;
    private final Dialect dialect;
    private final Routines routines;
    private final KeptParameters kept;
    private final String unit;

    private Exporter(DerivedSystem system, String language, List<String> keep, @Nullable String name) {
        this.offer = Offer.of(system, Programs::exported);
        this.system = offer.fullest();
        this.dialect = new Dialect(language);
        this.routines = new Routines(dialect);
        Identifiers names = new Identifiers(dialect, routines.names(), routines::uses);
        this.unit = name == null ? names.unitFor(system.name()) : names.requireUnit(name);
        this.kept = new KeptParameters(offer, keep, names);
    }

    /** Source code, and what it says at its top about its accuracy. */
    public record Code(String source, List<Message> warnings) {}

    /**
     * The source code.
     *
     * @param language the name of its description
     * @param name of the class, the function or the prefix; null takes it from the system
     * @param warnings those of an earlier export with the same kept parameters, which hold for any language; null finds them */
    public static Code code(
            DerivedSystem system,
            String language,
            List<String> keep,
            @Nullable String name,
            @Nullable List<Message> warnings) {
        return new Exporter(system, language, keep, name).code(warnings);
    }

    private Code code(@Nullable List<Message> known) {
        List<Expr> trees = trees(offer.safety());
        List<Expr> availabilities = trees(offer.availability());
        List<List<Exported>> states = trees.stream().map(Exporter::programs).toList();
        List<List<Exported>> repaired = availabilities.stream()
                .map(Programs::exported)
                .map(Exporter::chances)
                .toList();
        List<Message> warnings = known != null
                ? known
                : Stream.concat(
                                offer.warnings().stream(),
                                IntStream.range(0, states.size())
                                        .boxed()
                                        .flatMap(
                                                i -> new Accuracy(offer.safety().orElseThrow())
                                                        .of(trees.get(i), states.get(i), i + 1).stream()))
                        .distinct()
                        .toList();
        Set<Program> programs = Calls.reached(Stream.concat(states.stream(), repaired.stream())
                .flatMap(List::stream)
                .map(Exported::program)
                .toList());
        Calls calls = Calls.of(unit, kept, programs);
        FunctionWriter functions = new FunctionWriter(dialect, routines, kept, calls);
        if (!states.isEmpty()) {
            functions.byState("safety", "S(t,u)", bound(states, Quantity.SAFETY));
            functions.byState("distribution", "F(t,u)", bound(states, Quantity.DISTRIBUTION));
            functions.byState("density", "f(t,u)", bound(states, Quantity.DENSITY));
        }
        if (!repaired.isEmpty()) {
            functions.byState("availability", "A(t,u)", bound(repaired, Quantity.SAFETY));
            functions.byState("unavailability", "U(t,u)", bound(repaired, Quantity.DISTRIBUTION));
        }
        Map<String, String> holes = holes(calls, functions, programs);
        Entries callable = new Entries(
                dialect,
                kept,
                calls,
                system.best(),
                system.settings().critical(),
                !states.isEmpty(),
                !repaired.isEmpty());
        holes.put("handles", Dialect.indented(callable.written("handle")));
        holes.put("prototypes", String.join("\n", callable.written("prototype")));
        List<String> own = new ArrayList<>(functions.definitions());
        if (!kept.isEmpty()) {
            own.addAll(checks(trees.isEmpty() ? availabilities : trees));
        }
        String entries = joined(callable.written("public"));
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

    private List<Expr> trees(Optional<DerivedSystem> offered) {
        return offered.stream()
                .flatMap(one -> IntStream.rangeClosed(1, one.best()).mapToObj(u -> kept.complete(one.survival(), u)))
                .toList();
    }

    private static List<Exported> chances(Programs source) {
        return List.of(
                new Exported(Quantity.SAFETY, source.safety(), source),
                new Exported(Quantity.DISTRIBUTION, source.distribution(), source));
    }

    private static List<Exported> programs(Expr tree) {
        Programs chances = Programs.exported(tree);
        Programs slopes = chances.forDensity();
        return Stream.concat(
                        chances(chances).stream(),
                        Stream.of(new Exported(Quantity.DENSITY, slopes.densityAlone(), slopes)))
                .toList();
    }

    private List<String> checks(List<Expr> trees) {
        FunctionWriter values = new FunctionWriter(dialect, routines, kept, new Calls(unit, List.of("kept")));
        return new Checks(dialect, kept, values).definitions(Requirements.of(system.structure(), trees, kept));
    }

    private String joined(List<String> definitions) {
        return String.join("\n".repeat(1 + Integer.parseInt(dialect.fill("blankLines"))), definitions);
    }

    private List<Bound> bound(List<List<Exported>> states, Quantity quantity) {
        return states.stream()
                .flatMap(List::stream)
                .filter(exported -> exported.quantity() == quantity)
                .map(exported -> kept.bind(exported.program(), exported.source()))
                .toList();
    }

    /** What the routines need to know about the system and its arguments. */
    private Map<String, String> holes(Calls calls, FunctionWriter functions, Set<Program> programs) {
        int longest = programs.stream()
                .mapToInt(program -> program.instructions().size())
                .max()
                .orElseThrow();
        Map<String, String> holes = new HashMap<>();
        holes.put("name", unit);
        holes.put("best", Integer.toString(system.best()));
        holes.put("kept", calls.passed());
        holes.put("fresh", dialect.has("freshMemo") ? calls.passed().replace("memo", dialect.fill("freshMemo")) : "");
        holes.put(
                "keptFormal",
                calls.context().stream()
                        .map(name -> ", " + functions.declared(name))
                        .collect(Collectors.joining()));
        int block = Stream.of(Opcode.AT_LEAST, Opcode.PHASES, Opcode.CHAIN)
                        .anyMatch(code -> Calls.holds(programs.stream(), code))
                ? SMALLEST_BLOCK
                : Math.max(SMALLEST_BLOCK, Math.min(LARGEST_BLOCK, NUMBERS / longest));
        holes.put("block", Integer.toString(block));
        holes.put("blockOfParameters", Integer.toString(Calls.holds(programs.stream(), Opcode.INTEGRAL) ? 1 : block));
        return holes;
    }
}
