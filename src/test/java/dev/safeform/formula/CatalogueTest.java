package dev.safeform.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.safeform.Model;
import dev.safeform.Safeform;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the catalogue against the papers' formulas, coded here with plain loops. Indices run from 1, as there. */
class CatalogueTest {
    private static final Path CATALOGUE = Path.of("formulas/catalogue");
    private static final double T = 1.3;
    private static final double[] SHARES = {0.3, 0.7};

    private static Model load(String name) {
        return Safeform.load(CATALOGUE.resolve(name + ".safe"));
    }

    private static void assertSafety(Model model, String system, int u, double expected) {
        assertThat(model.system(system).compile().safety(T, u))
                .as("%s, u = %d", system, u)
                .isCloseTo(expected, within(1e-9));
    }

    /** Equations (27) and (53) of the load-sharing paper; Proposition 1 is given the Rayleigh functions. */
    @ParameterizedTest
    @CsvSource({"Proposition_1, 2", "Proposition_3, 1", "Proposition_5, 2"})
    void unlikeMembersShareTheirLoadLocally(String system, int power) {
        double[][] lambda = {{0.1, 0.2, 0.25}, {0.15, 0.4, 0.45}, {0.3, 0.35, 0.6}, {0.05, 0.1, 0.3}};
        Model model = load("load-sharing-unlike")
                .with(Map.of("n", "4", "lambda", Arrays.deepToString(lambda), "q", "1 / (1 + u * d / 5)"))
                .with("S", "exp(-lambda[i](u) * t^2)");
        double time = Math.pow(T, power);
        double[] total = new double[3];
        for (double[] member : lambda) {
            Arrays.setAll(total, state -> total[state] + member[state]);
        }
        for (int u = 1; u < 3; u++) {
            double gap = total[u] - total[u - 1];
            double safety = Math.exp(-total[u] * time);
            for (int j = 0; j < 4; j++) {
                double loaded = 0;
                for (int i = 0; i < 4; i++) {
                    loaded += lambda[i][u - 1] * Math.pow(1 + u * Math.abs(i - j) / 5.0, power);
                }
                double share = (lambda[j][u] - lambda[j][u - 1]) / gap;
                safety += share * (Math.exp(-loaded * time) - Math.exp(-(gap + loaded) * time));
            }
            assertSafety(model, system, u, safety);
        }
        assertSafety(model, system, 3, Math.exp(-total[2] * time));
    }

    /** Proposition 1 and Remark 1 of the operation-process paper, for u = 2. */
    @ParameterizedTest
    @CsvSource({"i, series", "ii, parallel", "iii, vote", "iv, consecutive"})
    void unlikeComponentsOverModes(String part, String structure) {
        String rate = "u * (b + 2 * i) / 40";
        Model fixed = overModes("components", Map.of("n", "5", "m", "3", "lambda", rate));
        Model varying = overModes("varying-components", Map.of("n", "[5, 4]", "m", "[3, 2]", "lambda", rate));
        for (int step : new int[] {0, 1}) {
            double safety = mixture(b -> {
                int less = step * (b - 1);
                return safety(structure, 3 - less, 5 - less, i -> Math.exp(-T * 2 * (b + 2 * i) / 40));
            });
            assertSafety(step == 0 ? fixed : varying, (step == 0 ? "Proposition_1_" : "Remark_1_") + part, 2, safety);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "v, parallel, series",
        "vi, series, parallel",
        "vii, vote, series",
        "viii, series, vote",
        "ix, consecutive, series",
        "x, series, consecutive"
    })
    void unlikeSubsystemsOverModes(String part, String outer, String inner) {
        String rate = "u * (b + 2 * i + 3 * j) / 200";
        Model fixed = overModes(
                "subsystems", Map.of("k", "4", "m", "3", "l", "[3, 5, 2, 4]", "m_sub", "[2, 3, 1, 2]", "lambda", rate));
        Model varying = overModes(
                        "varying-subsystems",
                        Map.of("k", "[4, 3]", "m", "[3, 2]", "l", "[[3, 5, 2, 4], [4, 2, 3]]", "lambda", rate))
                .with("m_sub", "[[2, 3, 1, 2], [3, 1, 2]]");
        int[][] l = {{3, 5, 2, 4}, {4, 2, 3}};
        int[][] m = {{2, 3, 1, 2}, {3, 1, 2}};
        for (int step : new int[] {0, 1}) {
            double safety = mixture(b -> {
                int row = step * (b - 1);
                IntToDoubleFunction subsystem = i ->
                        safety(inner, m[row][i - 1], l[row][i - 1], j -> Math.exp(-T * 2 * (b + 2 * i + 3 * j) / 200));
                return safety(outer, 3 - row, 4 - row, subsystem);
            });
            assertSafety(step == 0 ? fixed : varying, (step == 0 ? "Proposition_1_" : "Remark_1_") + part, 2, safety);
        }
    }

    @Test
    void theReadmeNamesEverySystemInTheSectionOfItsFile() throws IOException {
        String[] sections = Files.readString(Path.of("formulas/README.md")).split("\n### ");
        assertThat(Reference.models(CATALOGUE)).isNotEmpty().allSatisfy(file -> {
            String link = "(catalogue/" + file.getFileName() + ")";
            assertThat(sections)
                    .filteredOn(section -> section.contains(link))
                    .singleElement()
                    .asString()
                    .contains(Safeform.load(file).systems().stream()
                            .map(system -> "`" + system + "`")
                            .toList());
        });
    }

    private static Model overModes(String name, Map<String, String> values) {
        Map<String, String> all = new HashMap<>(values);
        all.put("nu", "2");
        all.put("p", Arrays.toString(SHARES));
        return load("operation-process-" + name).with(all);
    }

    private static double mixture(IntToDoubleFunction mode) {
        return SHARES[0] * mode.applyAsDouble(1) + SHARES[1] * mode.applyAsDouble(2);
    }

    private static double safety(String structure, int m, int n, IntToDoubleFunction member) {
        return switch (structure) {
            case "series" -> product(1, n, member);
            case "parallel" -> 1 - product(1, n, i -> 1 - member.applyAsDouble(i));
            case "vote" -> vote(m, n, member);
            case "consecutive" -> consecutive(m, n, member);
            default -> throw new IllegalArgumentException(structure);
        };
    }

    /** Equation (25): one minus the patterns in which fewer than m members work. */
    private static double vote(int m, int n, IntToDoubleFunction member) {
        double safety = 1;
        for (int pattern = 0; pattern < 1 << n; pattern++) {
            int up = pattern;
            if (Integer.bitCount(up) < m) {
                safety -= product(
                        1, n, i -> (up >> (i - 1) & 1) == 1 ? member.applyAsDouble(i) : 1 - member.applyAsDouble(i));
            }
        }
        return safety;
    }

    /** Equation (29): the last working member is followed by i failed ones. */
    private static double consecutive(int m, int n, IntToDoubleFunction member) {
        if (n < m) {
            return 1;
        }
        double safety = 0;
        for (int i = 0; i < m; i++) {
            safety += member.applyAsDouble(n - i)
                    * consecutive(m, n - i - 1, member)
                    * product(n - i + 1, n, j -> 1 - member.applyAsDouble(j));
        }
        return safety;
    }

    private static double product(int from, int to, IntToDoubleFunction factor) {
        return IntStream.rangeClosed(from, to).mapToDouble(factor).reduce(1, (a, b) -> a * b);
    }
}
