package dev.safeform.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.safeform.Evaluator;
import dev.safeform.Formula;
import dev.safeform.ModelException;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.formula.digits.NotationEvaluator;
import dev.safeform.print.LatexPrinter;
import dev.safeform.print.Sheet;
import dev.safeform.print.TextPrinter;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Parsing;
import dev.safeform.testing.RandomFamily;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A family is the same system as its members written out. {@code -Dmodels=N} tries more. */
class RandomFamiliesTest {
    private static final int MODELS = Integer.getInteger("models", 24);
    private static final double TIME = 1.3;

    private record Pair(String text, SafetySystem family, SafetySystem written) {}

    private static List<Pair> pairs;

    /** A random range may leave a group empty. Then both models must be refused. */
    @BeforeAll
    static void generate() {
        pairs = new ArrayList<>();
        for (int seed = 0; seed < MODELS; seed++) {
            RandomFamily random = new RandomFamily(seed);
            try {
                Safeform.parse(random.writtenOut());
            } catch (ModelException invalid) {
                assertThatThrownBy(() -> Safeform.parse(random.general()), "%s", random.general())
                        .isInstanceOf(ModelException.class);
                continue;
            }
            assertThatCode(() -> Safeform.parse(random.general()))
                    .as(random.general())
                    .doesNotThrowAnyException();
            pairs.add(new Pair(
                    random.general(),
                    Safeform.parse(random.general()).system(),
                    Safeform.parse(random.writtenOut()).system()));
        }
        assertThat(pairs.size()).isGreaterThan(MODELS / 2);
    }

    @Test
    void theNumbersAreEqual() {
        for (Pair pair : pairs) {
            Evaluator family = pair.family.compile();
            Evaluator written = pair.written.compile();
            for (int u = 1; u <= 2; u++) {
                for (double t : new double[] {1e-4, TIME, 20}) {
                    Reference.assertClose(family.safety(t, u), written.safety(t, u), pair.text);
                    Reference.assertClose(family.distribution(t, u), written.distribution(t, u), pair.text);
                    Reference.assertClose(family.density(t, u), written.density(t, u), pair.text);
                }
            }
        }
    }

    private static double printed(Pair pair, Request.Topic topic, boolean values) {
        DerivedSystem system = DerivedSystem.of(
                Checker.check(Parsing.document(Decoder.clean("model", pair.text)), Overrides.NONE), "s");
        Sheet sheet = Formulas.of(
                system, values ? Request.SAFETY.of(topic).inState(1).withValues() : Request.SAFETY.of(topic));
        assertThat(TextPrinter.print(sheet)).isNotBlank();
        assertThat(LatexPrinter.print(sheet)).isNotBlank();
        try {
            return new NotationEvaluator()
                    .of(sheet.results().get(0).right(), 1, TIME, 14)
                    .doubleValue();
        } catch (NotationEvaluator.OutOfReach integralOrRecurrence) {
            return Double.NaN;
        }
    }

    @ParameterizedTest
    @CsvSource({"SAFETY, false", "SAFETY, true", "DENSITY, false", "MEAN, false"})
    void theFormulaAsPeopleReadItIsEqual(Request.Topic topic, boolean values) {
        int evaluated = 0;
        List<Pair> tried = topic == Request.Topic.MEAN ? pairs.subList(0, pairs.size() / 3) : pairs;
        for (Pair pair : tried) {
            double printed = printed(pair, topic, values);
            if (!Double.isNaN(printed)) {
                Evaluator written = pair.written.compile();
                Reference.assertClose(
                        printed,
                        topic == Request.Topic.MEAN
                                ? pair.written.analyze().mean(1)
                                : topic == Request.Topic.SAFETY ? written.safety(TIME, 1) : written.density(TIME, 1),
                        pair.text);
                evaluated++;
            }
        }
        assertThat(evaluated).isGreaterThan(tried.size() / 3);
    }

    @Test
    void theFormulaInSympyIsEqual(@TempDir Path folder) throws IOException {
        SympyCases cases = new SympyCases();
        for (Pair pair : pairs.subList(0, pairs.size() / 2)) {
            Evaluator written = pair.written.compile();
            Formula formula = pair.family.formula().inState(1);
            if (!formula.toSympy().contains("sp.Integral(")) {
                cases.add(
                        pair.text,
                        formula.toSympy(),
                        "safety",
                        List.of(Map.of("t", TIME, "u", 1, "safety", written.safety(TIME, 1))));
                if (cases.size() % 5 == 0) {
                    cases.add(
                            pair.text,
                            formula.of(Formula.Of.DENSITY).toSympy(),
                            "density",
                            List.of(Map.of("t", TIME, "u", 1, "density", written.density(TIME, 1))));
                }
            }
        }
        assertThat(cases.size()).isGreaterThan(pairs.size() / 4);
        cases.assertAllRight(folder);
    }
}
