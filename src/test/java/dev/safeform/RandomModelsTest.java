package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.safeform.algebra.Simplifier;
import dev.safeform.analysis.Subject;
import dev.safeform.model.Checker;
import dev.safeform.model.Overrides;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantiles;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Parsing;
import dev.safeform.testing.PreciseTree;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** What must hold for any model. */
class RandomModelsTest {
    private static final String HEAD = "states 0..2 param a(u) = [0.3, 0.45] param n = 3\nsystem s = ";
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

    @Provide
    Arbitrary<String> models() {
        return structures(3).map(structure -> HEAD + structure);
    }

    private static Arbitrary<String> lifetimes() {
        Arbitrary<String> rates = Arbitraries.of("a(u)", "0.7", "u / 3", "[1e-6, 2]", "2.5 * a");
        return Combinators.combine(
                        Arbitraries.of(
                                "exponential(%s)",
                                "rayleigh(%s)",
                                "erlang(n, %s)",
                                "erlang(20, 9 * %s)",
                                "weibull(shape = 0.6, rate = %s)",
                                "survival(1 / (1 + %s * t)^2)"),
                        rates)
                .as(String::formatted);
    }

    private static Arbitrary<String> structures(int depth) {
        if (depth == 0) {
            return lifetimes();
        }
        Arbitrary<String> members = Combinators.combine(
                        Arbitraries.of("2 * ", "n * ", "12 * ", "55 * "), structures(depth - 1))
                .as(String::concat)
                .list()
                .ofMinSize(1)
                .ofMaxSize(2)
                .map(list -> String.join(", ", list));
        Arbitrary<String> groups = Combinators.combine(
                        Arbitraries.of(
                                "series(%s)",
                                "parallel(%s)",
                                "at_least(2, %s)",
                                "consecutive(2, %s)",
                                "at_least(15, %s, 20 * exponential(1))",
                                "consecutive(4, exponential(1), %s, rayleigh(1))"),
                        members)
                .as(String::formatted);
        Arbitrary<String> sharing = Combinators.combine(
                        Arbitraries.of(
                                "series(n * %s) sharing local(q = 1 - 0.3 / d)",
                                "series(9 * %s) sharing local(q = by_distance(0.7))"),
                        lifetimes())
                .as(String::formatted);
        return Arbitraries.oneOf(List.of(
                groups,
                groups,
                groups,
                sharing,
                lifetimes(),
                Arbitraries.just("at_least(2, 5 * exponential(a)) sharing equal(c = 0.9)")));
    }

    @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
    void safetyIsAFallingProbabilityAndItsSlopeIsTheDensity(@ForAll("models") String model) {
        Evaluator evaluator = Safeform.parse(model).system().compile();
        double before = 1;
        for (double t = 1e-12; t < 1e9; t *= 1.7) {
            double safety = evaluator.safety(t, 1);
            assertThat(safety).isBetween(0.0, before * (1 + 1e-11));
            assertThat(safety + evaluator.distribution(t, 1)).isCloseTo(1, within(1e-11));
            assertThat(evaluator.intensity(t, 1)).isNotNaN();
            if (safety > 0.01 && safety < 0.99) {
                double slope = (evaluator.safety(t * (1 - 1e-6), 1) - evaluator.safety(t * (1 + 1e-6), 1)) / 2e-6;
                assertThat(t * evaluator.density(t, 1)).isCloseTo(slope, within(1e-6 * (1 + slope)));
            }
            before = safety;
        }
    }

    @Property(tries = 80, seed = "2", shrinking = ShrinkingMode.OFF)
    void theSimplifiedTreeTheProgramAndHighPrecisionAgree(@ForAll("models") String model) {
        Subject subject =
                Subject.of(Checker.check(Parsing.document(Decoder.clean("model", model)), Overrides.NONE), "s");
        Curve simplified = new Curve(subject.concrete(Simplifier.simplify(subject.survival()), 1));
        for (double level : new double[] {1e-40, 0.3, 1 - 1e-12}) {
            double t = Quantiles.first(subject.curve(1), level, 1 - level);
            if (t > 1e-200 && t < 1e200) {
                double[] precise = PreciseTree.at(subject.concrete(subject.survival(), 1), t);
                for (Curve curve : List.of(subject.curve(1), simplified)) {
                    Reference.assertClose(curve.safety(t), precise[0], "S at " + t);
                    Reference.assertClose(curve.distribution(t), precise[1], "F at " + t);
                }
            }
        }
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

    @Property(tries = 3000, seed = "3", shrinking = ShrinkingMode.OFF)
    void damagedTextOnlyEverRaisesModelException(@ForAll("damaged") String text) {
        try {
            assertThat(Safeform.parse(text).system().compile().safety(0.5, 1)).isBetween(0.0, 1.0);
        } catch (ModelException refused) {
            assertThat(refused.diagnostics()).anyMatch(Diagnostic::isError);
        }
    }
}
