package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.safeform.algebra.Simplifier;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.expr.Expr;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Renewed;
import dev.safeform.model.Structure;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantiles;
import dev.safeform.rule.Gate;
import dev.safeform.rule.lifetime.Law;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Parsing;
import dev.safeform.testing.PreciseTree;
import dev.safeform.testing.RandomModel;
import dev.safeform.testing.RandomRepair;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for any model. */
class RandomModelsTest {
    private static final int MODELS = 120;
    private static final List<String> DEBRIS = List.of(
            "",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ",",
            "*",
            "^",
            "-",
            "/",
            "=",
            "\"",
            "#",
            "\n",
            "->",
            "..",
            "0",
            "1e400",
            "0,5",
            "u",
            "t",
            "d",
            "s",
            "sharing",
            "operation",
            "param",
            "system",
            "series",
            "local",
            "limit(",
            "matrix(",
            "é",
            "\uD800",
            "😀",
            "\0");

    static Stream<String> models() {
        return LongStream.range(0, MODELS).mapToObj(RandomModel::large);
    }

    static Stream<String> some() {
        return models().limit(Boolean.getBoolean("thorough") ? MODELS : MODELS / 4);
    }

    private static DerivedSystem subject(String model) {
        return DerivedSystem.of(Checker.check(Parsing.document(Decoder.clean("model", model)), Overrides.NONE), "s");
    }

    /** A new kind of structure, law or gate fails this until a generator makes it. RepairTest lists its tested members. */
    @Test
    void theGeneratorReachesEveryConstruct() {
        for (Stream<String> models : List.of(models(), LongStream.range(0, 80).mapToObj(RandomModel::small))) {
            Set<Object> reached = new HashSet<>();
            Stream.concat(models, LongStream.range(0, 30).mapToObj(seed -> RandomRepair.model(seed, false)))
                    .flatMap(model -> subject(model).structure().walk().stream())
                    .forEach(part -> {
                        reached.add(part.getClass());
                        if (part instanceof Structure.Lifetime lifetime) {
                            reached.add(lifetime.distribution().law());
                        } else if (part instanceof Structure.Group group) {
                            reached.add(group.gate());
                        } else if (part instanceof Named named && named.shared()) {
                            reached.add(named.isComponent() ? "shared component" : "shared block");
                        } else if (part instanceof Operation operation) {
                            reached.add(operation.transitions().isEmpty() ? "shares" : "process");
                        } else if (part instanceof Structure.Standby standby) {
                            reached.add(standby.switching().isOne() ? "sure switch" : "unsure switch");
                        }
                    });
            assertThat(reached)
                    .containsAll(Stream.of(Structure.class.getPermittedSubclasses())
                            .flatMap(kind ->
                                    kind.isSealed() ? Stream.of(kind.getPermittedSubclasses()) : Stream.of(kind))
                            .filter(kind -> kind != Structure.Unsized.class && kind != Renewed.Tested.class)
                            .toList())
                    .contains((Object[]) Law.values())
                    .contains((Object[]) Gate.values())
                    .contains("shared component", "shared block", "shares", "process", "sure switch", "unsure switch");
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("models")
    void safetyIsAFallingProbabilityAndItsSlopeIsTheDensity(String model) {
        Evaluator evaluator = Safeform.parse(model).system().compile();
        double before = 1;
        for (double t = 1e-12; t < 1e9; t *= 1.7) {
            double safety = evaluator.safety(t, 1);
            assertThat(safety).as("S(%s) of %s", t, model).isBetween(0.0, before * (1 + 1e-11));
            assertThat(safety + evaluator.distribution(t, 1)).isCloseTo(1, within(1e-11));
            // Long after S has underflowed, a Gumbel intensity overflows and a convolution loses its digits.
            if (safety > 0 || !model.matches("(?s).*(limit\\(|standby\\((rayleigh|j \\* gamma)).*")) {
                assertThat(evaluator.intensity(t, 1))
                        .as("λ(%s) of %s", t, model)
                        .isNotNaN();
            }
            if (safety > 0.01 && safety < 0.99) {
                double slope = (evaluator.safety(t * (1 - 1e-6), 1) - evaluator.safety(t * (1 + 1e-6), 1)) / 2e-6;
                assertThat(t * evaluator.density(t, 1))
                        .as("f(%s) of %s", t, model)
                        .isCloseTo(slope, within(1e-6 * (1 + slope)));
            }
            before = safety;
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("some")
    void theSimplifiedTreeTheProgramAndHighPrecisionAgree(String model) {
        DerivedSystem subject = subject(model);
        Expr tree = subject.concrete(subject.survival(), 1);
        Curve simplified = new Curve(subject.concrete(Simplifier.simplify(subject.survival()), 1));
        double[] levels = PreciseTree.integrates(tree) ? new double[] {0.3} : new double[] {1e-40, 0.3, 1 - 1e-12};
        for (double level : levels) {
            // A limit law starts with a risk above 0, and is then checked at a time of its own. A quantile may lie on a
            // jump.
            double first = Quantiles.first(subject.curve(1), level, 1 - level);
            double t = first == 0 ? 1e-3 : first * 1.001;
            assertThat(t).as("the time of F = %s in %s", level, model).isBetween(1e-300, 1e300);
            double[] precise = PreciseTree.at(tree, t);
            for (Curve curve : List.of(subject.curve(1), simplified)) {
                Reference.assertClose(curve.safety(t), precise[0], "S at " + t + " of " + model);
                Reference.assertClose(curve.distribution(t), precise[1], "F at " + t + " of " + model);
            }
        }
    }

    /** With p down the first row has failed, and with p up the second cannot. All rates are 1, and x = exp(−t). */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 30})
    void aRowThatASharedUnitSettlesHasADensity(double t) {
        Model model = Safeform.parse("""
                shared component p = exponential(1)
                system down = consecutive(2, 2 * series(p, exponential(1)), exponential(1))
                system up = consecutive(2, exponential(1), p, exponential(1), p, exponential(1))
                """);
        double x = Math.exp(-t);
        // S = x·(x + (1 − x)·x²), and S = x + (1 − x)·x³.
        Reference.assertClose(
                model.system("down").compile().density(t, 1), x * x * (2 + 3 * x - 4 * x * x), "the first density");
        Reference.assertClose(
                model.system("up").compile().density(t, 1), x * (1 + 3 * x * x - 4 * x * x * x), "the second density");
    }

    @Provide
    Arbitrary<String> damaged() {
        Arbitrary<Path> files = Arbitraries.of(Reference.models(Path.of("test-data")));
        return Combinators.combine(files, Arbitraries.longs()).as((file, seed) -> {
            Random random = new Random(seed);
            try {
                StringBuilder text = new StringBuilder(Files.readString(file).replaceAll("#.*", ""));
                for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                    int at = random.nextInt(text.length() + 1);
                    text.replace(
                            at,
                            at + random.nextInt(random.nextBoolean() ? 2 : 12),
                            DEBRIS.get(random.nextInt(DEBRIS.size())));
                }
                return text.toString();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    @Property(tries = 1200, seed = "3", shrinking = ShrinkingMode.OFF)
    void damagedTextOnlyEverRaisesModelException(@ForAll("damaged") String text) {
        try {
            assertThat(Safeform.parse(text).system().compile().safety(0.5, 1)).isBetween(0.0, 1.0);
        } catch (ModelException refused) {
            assertThat(refused.diagnostics()).anyMatch(Diagnostic::isError);
        }
    }
}
