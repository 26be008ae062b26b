package dev.safeform.numeric;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Parsing;
import dev.safeform.testing.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Integrating a standby group's curve over all times tests its quadrature at every kink. The moments are sums. */
class ConvolutionTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            standby(3 * survival(max(0, min(1, (20 - t) / 10)))); 45; 5
            standby(3 * survival(max(0, 1 - t)^2)); 1; 0.408248290463863
            standby(2 * survival(exp(-sqrt(max(t - 3, 0))))); 10; 6.32455532033676
            standby(2 * survival(min(1, (2 / t)^3))); 6; 2.44948974278318
            standby(2 * mixture(0.5 * fixed(1), 0.5 * uniform(0, 2))); 2; 0.577350269189626
            standby(weibull(shape = 0.5, scale = 1), gamma(0.3, 1)); 2.3; 4.50555213042752
            """)
    void theCurveHasTheMomentsOfTheSum(String model, double mean, double sd) {
        DerivedSystem system = DerivedSystem.of(
                Checker.check(Parsing.document(Decoder.clean("model", "system s = " + model)), Overrides.NONE), "s");
        Moments moments = Moments.integrated(system.curve(1));
        Reference.assertClose(moments.mean(), mean, "the mean");
        Reference.assertClose(moments.deviation(), sd, "the sd");
    }
}
