package dev.safeform.export;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.derive.Derivation;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.model.Named;
import dev.safeform.numeric.Programs;
import dev.safeform.numeric.program.Opcode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The programs of a workbook: for each state S, F and the blocks, with every parameter live that can be.
 *
 * @param trees the concrete tree of each state
 */
record SheetPrograms(Offer offer, KeptParameters kept, List<Expr> trees, List<Programs> states) {
    /** More named parts than this get no columns of their own. */
    private static final int MOST_BLOCKS = 200;

    /** The parameters in {@code required} must be live. */
    static SheetPrograms of(Offer offer, Dialect dialect, List<String> required) {
        DerivedSystem system = offer.fullest();
        SheetPrograms found = keeping(offer, dialect, required);
        List<String> wanted = Trees.parameters(system.survival()).stream()
                .filter(symbol -> isPlain(system, symbol))
                .map(Symbol::name)
                .toList();
        List<String> declared = system.model().parameters().keySet().stream()
                .map(Symbol::name)
                .filter(name -> wanted.contains(name) || required.contains(name))
                .toList();
        try {
            return keeping(offer, dialect, declared);
        } catch (Refusal notAll) {
            List<String> live = new ArrayList<>(required);
            for (String name : declared) {
                try {
                    found = keeping(
                            offer,
                            dialect,
                            declared.stream()
                                    .filter(other -> other.equals(name) || live.contains(other))
                                    .toList());
                    live.add(name);
                } catch (Refusal writtenIn) {
                    Interruption.check();
                }
            }
            return found;
        }
    }

    /** A number, or one for each state, that rests on no other parameter. */
    private static boolean isPlain(DerivedSystem system, Symbol symbol) {
        try {
            return List.of(Exprs.U).containsAll(symbol.formals())
                    && symbol.body() != null
                    && Trees.parameters(symbol.body()).isEmpty()
                    && IntStream.rangeClosed(1, system.best())
                            .allMatch(u -> Double.isFinite(system.value(symbol.call(), u)));
        } catch (Refusal noValueInSomeState) {
            return false;
        }
    }

    private static SheetPrograms keeping(Offer offer, Dialect dialect, List<String> names) {
        DerivedSystem system = offer.all().findFirst().orElseThrow();
        KeptParameters kept = new KeptParameters(offer, names, new Identifiers(dialect, Set.of(), name -> false));
        List<Expr> trees = IntStream.rangeClosed(1, system.best())
                .mapToObj(u -> kept.complete(system.survival(), u))
                .toList();
        SheetPrograms programs = new SheetPrograms(
                offer, kept, trees, trees.stream().map(Programs::inSheet).toList());
        for (int u = 1; u <= system.best(); u++) {
            Programs state = programs.states.get(u - 1);
            if (integrates(state)) {
                throw programs.needsIntegral(system, u);
            }
            kept.bind(state.safety(), state);
        }
        return programs;
    }

    private static boolean integrates(Programs programs) {
        return Calls.holds(Stream.of(programs.beside(List.of())), Opcode.FUNCTION);
    }

    private Refusal needsIntegral(DerivedSystem system, int u) {
        String name = named(system)
                .filter(part -> alone(system, part, u)
                        .map(Programs::inSheet)
                        .filter(SheetPrograms::integrates)
                        .isPresent())
                .min(Comparator.comparingInt(part -> part.walk().size()))
                .map(Named::label)
                .orElse(system.name());
        return new Refusal(
                "`" + name + "` needs an integral, which a spreadsheet cannot work out",
                "export it as code, such as with --to python. Spares that are not exponential, local sharing among unlike members and aged(…) may need one");
    }

    private static Stream<Named> named(DerivedSystem system) {
        Set<String> labels = new HashSet<>(Set.of(system.name()));
        return system.structure().walk().stream()
                .filter(Named.class::isInstance)
                .map(Named.class::cast)
                .filter(part -> labels.add(part.label()))
                .sorted(Comparator.comparing(part -> part.body().isLifetime()))
                .limit(MOST_BLOCKS);
    }

    /** Empty if a sheet cannot hold it. */
    private Optional<Expr> alone(DerivedSystem system, Named part, int u) {
        try {
            Expr tree = kept.complete(Derivation.survival(part, system.best()), u);
            Programs.inSheet(tree);
            return Optional.of(tree);
        } catch (Refusal unfit) {
            return Optional.empty();
        }
    }

    /** The trees of the further columns in a state, by their headings: the availability, and each block and component. */
    Map<String, Expr> blocks(DerivedSystem system, int u) {
        Map<String, Expr> blocks = new LinkedHashMap<>();
        offer.availability()
                .filter(any -> offer.safety().isPresent())
                .map(view -> kept.complete(view.survival(), u))
                .filter(tree -> !integrates(Programs.inSheet(tree)))
                .ifPresent(tree -> {
                    blocks.put("A(t," + u + ")", tree);
                    blocks.put("U(t," + u + ")", Chances.not(tree));
                });
        named(system)
                .forEach(part -> alone(system, part, u)
                        .filter(tree -> !integrates(Programs.inSheet(tree)))
                        .ifPresent(tree -> blocks.put("S of " + part.label(), tree)));
        return blocks;
    }
}
