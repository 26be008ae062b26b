package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.safeform.testing.Expectation;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the {@code # expect} lines of the models in test-data/cases. */
class CasesTest {
    private static final String MODEL = """
            states 0..2
            param a(u) = [0.25, 0.5]
            system s = exponential(a)
            system lasting = exponential(0)
            """;

    @TempDir
    Path folder;

    static List<Expectation> cases() throws IOException {
        List<Expectation> all = new ArrayList<>();
        for (Path model : Reference.models(Path.of("test-data/cases"))) {
            List<Expectation> own = Expectation.in(model);
            assertThat(own).as("the expectations in %s", model).isNotEmpty();
            all.addAll(own);
        }
        return all;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void theExpectationHolds(Expectation expectation) {
        expectation.check(folder);
    }

    @ParameterizedTest(name = "{0} => {2}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            analyze                           | states.1.mean = 2.000000001  | states.1.mean = 2.00000001
            analyze                           | states.1.mean ~ 2.0000009    | states.1.mean ~ 2.000002
            analyze                           | states.0.mean = 4            | states.0.mean = 4 ; states.0.sd = 5
            analyze                           | states.0.u = 1               | states.0.absent = null
            analyze                           | critical = 1                 | system = 0
            analyze --system lasting          | states.0.mean = Infinity     | states.0.mean = null
            eval --at 0                       | points.0.distribution = 0    | points.0.distribution = 1e-300
            eval --at 1 --set 'a=[0.5, 1]'    | points.0.intensity = 0.5     | points.0.intensity = 0.25
            check                             | quiet                        | warns
            eval --at 1,2                     | warns                        | quiet
            check --set a=-1                  | refused                      | warns
            check --system "absent one"       | says "absent one"            | omits "absent one"
            analyze                           | omits "absent"               | says "absent"
            formula --of mean                 | operators <= 1               | operators <= 0
            formula                           | script(t=4, u=2) = 0.1353352832366 | script(t=4) = 0.1353352832366
            check                             | quiet                        | queit
            check --absent                    | says "Unknown option"        | refused
            check --set a=-1                  | refused                      | operators <= 9
            """)
    void eachKindOfCheckTellsRightFromWrong(String command, String right, String wrong) throws IOException {
        String lines = "# expect %1$s => %2$s\n# expect %1$s => %3$s\n".formatted(command, right, wrong);
        List<Expectation> both = Expectation.in(Files.writeString(folder.resolve("m.safe"), MODEL + lines));
        both.get(0).check(folder);
        assertThatThrownBy(() -> both.get(1).check(folder)).isInstanceOf(AssertionError.class);
    }
}
