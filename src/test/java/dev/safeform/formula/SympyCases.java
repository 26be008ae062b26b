package dev.safeform.formula;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.safeform.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Printed scripts with the values that they must give, run together in real SymPy. */
final class SympyCases {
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

    void add(Object name, String script, String key, List<?> points) {
        cases.add(Map.of("name", name.toString(), "script", script, "key", key, "points", points));
    }

    int size() {
        return cases.size();
    }

    void assertAllRight(Path folder) throws IOException {
        new ObjectMapper().writeValue(folder.resolve("cases.json").toFile(), cases);
        assertThat(Tool.python("sympy").run(folder, "-c", DRIVER, "cases.json")).isEqualToIgnoringNewLines("done");
    }
}
