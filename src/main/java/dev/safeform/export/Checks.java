package dev.safeform.export;

import dev.safeform.export.Requirements.Requirement;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.numeric.Programs;
import dev.safeform.rule.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the function {@code check}, which refuses values of kept parameters that the model would refuse. */
record Checks(Dialect dialect, KeptParameters kept, FunctionWriter functions) {
    private static final int PER_FUNCTION = 200;

    List<String> definitions(Map<Requirement, String> requirements) {
        List<String> lines = new ArrayList<>();
        requirements.forEach((requirement, what) -> lines.add(line(requirement, what)));
        List<String> definitions = new ArrayList<>(functions.definitions());
        List<String> calls = new ArrayList<>();
        for (int from = 0; lines.size() > PER_FUNCTION && from < lines.size(); from += PER_FUNCTION) {
            String name = dialect.global("check" + (calls.size() + 1));
            definitions.add(function(name, lines.subList(from, Math.min(lines.size(), from + PER_FUNCTION))));
            calls.add(dialect.fill("callCheck", name));
        }
        definitions.add(function(dialect.global("check"), calls.isEmpty() ? lines : calls));
        return definitions;
    }

    private String function(String name, List<String> lines) {
        return dialect.fill(
                "check", name, Dialect.indented(lines.isEmpty() ? List.of(dialect.fill("nothing")) : lines));
    }

    private String line(Requirement requirement, String what) {
        Expr value = kept.complete(requirement.value(), 1);
        // A formula that does not depend on time is lowered as it stands, whatever its size.
        Programs programs = Programs.exported(Chances.custom(Exprs.ZERO, value));
        Range range = requirement.range();
        String names = kept.within(value).stream()
                .map(Symbol::name)
                .map(Ascii::identifier)
                .collect(Collectors.joining(", "));
        return dialect.fill(
                "require",
                functions.value(kept.bind(programs.safety(), programs)),
                dialect.number(range.low),
                dialect.number(range.high),
                dialect.fill(Boolean.toString(range.whole)),
                names + ": " + what + " must be " + range.wording);
    }
}
