package dev.safeform.design;

import static dev.safeform.testing.Reference.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.Importance.Unit;
import dev.safeform.Safeform;
import dev.safeform.testing.Cli;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportanceTest {
    private static final String PARTS = """
            component a = exponential(0.1)
            component b = exponential(0.2)
            shared component power = exponential(0.3)
            """;

    private static List<Unit> units(String system) {
        return Safeform.parse(PARTS + system).system().importance(1, 1).units();
    }

    private static Unit unit(String system, String name) {
        return units(system).stream()
                .filter(unit -> unit.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double down(double rate) {
        return -Math.expm1(-rate);
    }

    @Test
    void aPumpSkid() {
        JsonNode units = Cli.on("""
                        component p = weibull(shape = 1.8, scale = 12000)
                        component c = weibull(shape = 1.2, scale = 40000)
                        component f = weibull(shape = 2.5, scale = 9000)
                        system skid = series(parallel(2 * p), c, parallel(2 * f))
                        """, "importance", "--at", 4000, "--format", "json")
                .json()
                .get("units");
        assertThat(units.findValuesAsText("name")).containsExactly("c", "p", "f");
        assertThat(units.findValuesAsText("count")).containsExactly("1", "2", "2");
        assertThat(units.findValues("birnbaum").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {0.9683218, 0.1195109, 0.1139048}, within(5e-8));
    }

    @Test
    void aTinyValueBesideALargeRiskKeepsItsDigits() {
        String system = """
                shared component rare = exponential(1e-14)
                system s = series(parallel(a, power), parallel(b, rare, power))
                """;
        assertClose(unit(system, "b").birnbaum(), Math.exp(-0.1) * down(1e-14) * down(0.3), "B");
    }

    @Test
    void aUnitThatCausesNearlyAllRiskHasAnAccurateReductionWorth() {
        assertClose(unit("system s = series(a, exponential(1e-15))", "a").reductionWorth(), down(0.1) / 1e-15, "RRW");
        assertThat(unit("system s = parallel(a, b)", "a").reductionWorth()).isInfinite();
    }

    @Test
    void nestedCountsMultiply() {
        Unit part = units("system s = series(1000 * series(1000000 * exponential(1e-9)))")
                .get(0);
        assertThat(part.count()).isEqualTo(1_000_000_000);
        assertClose(part.birnbaum(), Math.exp(-1 + 1e-9), "B");
    }

    /** B = C(n−1, m−1)·S^(m−1)·F^(n−m), by mpmath. */
    @ParameterizedTest
    @CsvSource({"904837, 0.0013595331526193", "903000, 4.6063819270102e-12", "906000, 5.191947555678e-7"})
    void oneOfAMillionVoters(int required, double birnbaum) {
        assertClose(
                unit("system s = at_least(" + required + ", 1000000 * a)", "a").birnbaum(), birnbaum, "B");
    }

    @Test
    void aMillionCopiesAroundASharedUnit() {
        String system = "system s = series(1000000 * parallel(power, exponential(1e-6)))";
        assertClose(unit(system, "power").birnbaum(), down(1), "B of the shared unit");
        Unit part = unit(system, "exponential(1e-6)");
        assertThat(part.count()).isEqualTo(1_000_000);
        assertClose(part.birnbaum(), down(0.3) * Math.exp(-1 + 1e-6), "B of a copy");
        assertClose(part.reductionWorth(), down(1) / down(1 - 1e-6), "RRW of a copy");
    }

    @Test
    void unlikePositionsHaveNamesOfTheirOwn() {
        assertThat(units("""
                        block pair = parallel(2 * a)
                        block spare = standby(2 * a)
                        system s = series(1 * a, pair, 3 * spare, consecutive(2, 3 * b), parallel(2 * b) sharing equal)
                        """))
                .extracting(Unit::name, Unit::count)
                .containsExactlyInAnyOrder(
                        tuple("a", 1L),
                        tuple("pair/a", 2L),
                        tuple("spare", 3L),
                        tuple("b#1", 1L),
                        tuple("b#2", 1L),
                        tuple("b#3", 1L),
                        tuple("parallel(b)", 1L));
    }

    @Test
    void onlyASharedUnitIsTheSameInEveryMode() {
        String system = """
                system s = operation {
                  mode light = parallel(power, a) probability 0.25
                  mode heavy = series(power, a) probability 0.75
                }
                """;
        double light = 0.25 * down(0.1) * down(0.3);
        assertClose(unit(system, "power").birnbaum(), 0.25 * down(0.1) + 0.75 * Math.exp(-0.1), "B");
        assertClose(
                unit(system, "mode heavy/a").reductionWorth(),
                (light + 0.75 * down(0.4)) / (light + 0.75 * down(0.3)),
                "RRW");
    }

    @Test
    void theStateIsTheCriticalOneUnlessChosen() {
        String model = "states 0..2 critical 2 system s = series(2 * exponential([1, 3]))";
        JsonNode critical =
                Cli.on(model, "importance", "--at", 1, "--format", "json").json();
        assertClose(critical.at("/units/0/birnbaum").asDouble(), Math.exp(-3), "B");
        assertThat(Cli.on(model, "importance", "--at", 1, "--state", 1, "--format", "csv")
                        .result())
                .startsWith("name,count,distribution,birnbaum,")
                .contains(",0.36787944117");
        assertThat(Cli.on(model, "importance", "--at", 1, "--state", 3).refusal())
                .contains("from 1 to 2");
    }

    @Test
    void ratiosCannotBeHadWhileNothingHasFailed() {
        Cli atZero = Cli.on(PARTS + "system s = at_least(2, a, b, power)", "importance", "--at", 0);
        assertThat(atZero.result()).contains("n/a", "too small to divide by");
    }

    @Test
    void whatHasNoUnitsOrTooManyIsRefused() {
        String limit = "system s = limit(series(9 * parallel(9 * a)), growing = both)";
        assertThat(Cli.on(PARTS + limit, "importance", "--at", 1).refusal()).contains("a limit law has no units");
        assertThat(Cli.on(PARTS + "system s = consecutive(2, 1000000 * a)", "importance", "--at", 1)
                        .refusal())
                .contains("each position of a consecutive row");
    }
}
