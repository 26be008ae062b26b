package dev.safeform.formula;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.safeform.Evaluator;
import dev.safeform.Formula;
import dev.safeform.ModelException;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import dev.safeform.testing.Reference;
import dev.safeform.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the printed formulas in real SymPy. */
class SympyTest {
    private static final String DRIVER = """
            import json, re, sys
            import sympy as sp
            for case in json.load(open(sys.argv[1], encoding="utf-8")):
                scope = {}
                exec(compile(case["script"], case["name"], "exec"), scope)
                for point in case["points"]:
                    result = scope["result"]
                    result = result[point["u"]] if isinstance(result, dict) else result
                    if "with_values" in scope:
                        result = scope["with_values"](result).doit(integrals=False)
                    # Enough digits for the largest coefficient to cancel down to the smallest risk.
                    digits = 280 + max(map(len, re.findall("[0-9]+", case["script"])))
                    value = result.xreplace({scope["t"]: sp.Float(repr(point["t"]), digits)})
                    value = sp.N(value, 14) if value.has(sp.Integral) else sp.N(value, digits)
                    for key, got in ((case["key"], value), ("distribution", 1 - value)):
                        if key == case["key"] or (case["key"] == "safety" and not result.has(sp.Integral)):
                            if key in point and not (got.is_Number and abs(got - point[key]) <= 1e-9 * abs(point[key])):
                                print("WRONG", case["name"], key, point, str(sp.N(got, 14))[:300])
            print("done")
            """;

    private final List<Map<String, Object>> cases = new ArrayList<>();

    @TempDir
    Path folder;

    private void add(Object name, String script, String key, List<?> points) {
        cases.add(Map.of("name", name.toString(), "script", script, "key", key, "points", points));
    }

    private void assertAllRight() throws IOException {
        new ObjectMapper().writeValue(folder.resolve("cases.json").toFile(), cases);
        assertThat(Tool.python("sympy").run(folder, "-c", DRIVER, "cases.json")).isEqualToIgnoringNewLines("done");
    }

    /** An early and a late point, in different states where there are several. */
    private static List<JsonNode> ends(Reference reference) {
        List<JsonNode> points = reference.points();
        return Stream.of(points.get(0), points.get(points.size() / 2), points.get(points.size() - 1))
                .distinct()
                .toList();
    }

    @Test
    void bothFormsGiveTheReferenceValues() throws IOException {
        int expanded = 0;
        for (Reference reference : Reference.all()) {
            Formula formula = reference.system().formula().withValues();
            add(reference, formula.toSympy(), "safety", ends(reference));
            try {
                add(reference + " expanded", formula.expanded().toSympy(), "safety", ends(reference));
                expanded++;
            } catch (ModelException refused) {
                assertThat(refused).hasMessageContaining("compact");
            }
        }
        assertThat(expanded).isGreaterThanOrEqualTo(45);
        assertAllRight();
    }

    @Test
    void densitiesAndIntensitiesGiveTheReferenceValues() throws IOException {
        for (Reference reference : Reference.all()) {
            if (!reference.toString().matches("large.*|operation-limits.*")) {
                Formula formula = reference.system().formula().withValues();
                List<JsonNode> point =
                        List.of(reference.points().get(reference.points().size() / 2));
                add(reference, formula.of(Formula.Of.DENSITY).toSympy(), "density", point);
                if (reference.toString().matches("(car|rope-elevator\\.|ten|time).*")) {
                    add(reference, formula.of(Formula.Of.INTENSITY).toSympy(), "intensity", point);
                }
                if (reference.toString().matches("(car|ten|standby|.*rayleigh).*")) {
                    add(
                            reference + " expanded",
                            formula.of(Formula.Of.DENSITY).expanded().toSympy(),
                            "density",
                            point);
                }
            }
        }
        assertAllRight();
    }

    @Test
    void formulasInSymbolsGiveTheReferenceValuesOnceValuesArePutIn() throws IOException {
        for (Reference reference : Reference.all()) {
            if (reference.toString().matches("(car|rope|load).*")
                    && !reference.name().startsWith("p01")) {
                add(
                        reference,
                        reference.system().formula().toSympy(),
                        "safety",
                        reference.points().subList(0, 1));
            }
        }
        assertAllRight();
    }

    /** These take the notation for symbolic or large counts, and are held against the evaluator. */
    @Test
    void generalNotationAgreesWithTheNumbers() throws IOException {
        for (String system : List.of(
                "series(n * erlang(2, [1, 2])) sharing local(q = 1 - 0.2 / d)",
                "series(n * exponential([1, 2]), 2 * exponential([2, 5])) sharing local(q = by_distance(0.5, 0.8))",
                "series(8 * rayleigh([1, 2])) sharing local(q = 1 - i / (20 * j))",
                "at_least(m, n * exponential(1), 3 * rayleigh(2))",
                "at_least(5, 4 * exponential(1), 4 * rayleigh(2), 3 * exponential(3))",
                "consecutive(m, n * exponential(1))",
                "consecutive(3, 7 * exponential(1), 6 * exponential(2))",
                "consecutive(m, n * exponential(1), 2 * exponential(2))",
                "standby(n * exponential(2), exponential(1), switch = 0.9)",
                "standby(n * exponential(2), switch = 0.9)",
                "standby(erlang(2, 1), 2 * exponential(3), exponential(4), switch = 0.8)",
                "standby(rayleigh(1), survival(0.9 * exp(-t)))")) {
            SafetySystem subject = Safeform.parse("states 0..2 param n = 4 param m = 3 system s = " + system)
                    .system();
            Evaluator numbers = subject.compile();
            add(
                    system,
                    subject.formula().toSympy(),
                    "safety",
                    List.of(Map.of("t", 0.3, "u", 1, "safety", numbers.safety(0.3, 1))));
            if (!system.contains("survival")) {
                add(
                        system,
                        subject.formula().withValues().of(Formula.Of.DENSITY).toSympy(),
                        "density",
                        List.of(Map.of("t", 0.3, "u", 1, "density", numbers.density(0.3, 1))));
            }
        }
        assertAllRight();
    }

    @Test
    void exactMomentsAndRiskTimesEqualTheIntegratedOnes() throws IOException {
        for (Reference reference : Reference.all()) {
            Formula formula = reference.system().formula().withValues().inState(1);
            JsonNode state = reference.values().get("analyze").get("states").get(0);
            String mean = formula.of(Formula.Of.MEAN).toSympy();
            if (!mean.contains("Integral") && !mean.contains("sp.Sum")) {
                add(reference, mean, "mean", List.of(Map.of("t", 0, "mean", state.get("mean"))));
                add(
                        reference,
                        formula.of(Formula.Of.VARIANCE).toSympy(),
                        "variance",
                        List.of(Map.of(
                                "t", 0, "variance", Math.pow(state.get("sd").asDouble(), 2))));
            }
            String riskTime = reference
                    .system()
                    .formula()
                    .withValues()
                    .of(Formula.Of.RISK_TIME)
                    .toSympy();
            if (!riskTime.contains("sp.Eq(F")) {
                add(
                        reference,
                        riskTime,
                        "riskTime",
                        List.of(Map.of(
                                "t",
                                0,
                                "riskTime",
                                reference.values().get("analyze").get("riskTime"))));
            }
        }
        assertThat(cases.size()).isGreaterThan(100);
        assertAllRight();
    }

    @Test
    void namesAndTitlesStayData() throws IOException {
        String model =
                "title \"coding: rot13 ''' \\\" param sp = 1 param lambda = 2 param łożysko = 3 param result = 4 param j = 2 "
                        + "system s = parallel(j * exponential(sp + lambda), erlang(4, łożysko + result))";
        SafetySystem system = Safeform.parse(model).system();
        add(
                "names",
                system.formula().toSympy()
                        + "assert {s.name for s in result.free_symbols} == {'t', 'sp', 'lambda', 'łożysko', 'result', 'j'}\n",
                "safety",
                List.of(Map.of(
                        "t",
                        0.5,
                        "safety",
                        1
                                - Math.pow(1 - Math.exp(-1.5), 2)
                                        * (1 - Math.exp(-3.5) * (4.5 + 3.5 * 3.5 / 2 + 3.5 * 3.5 * 3.5 / 6)))));
        assertAllRight();
    }
}
