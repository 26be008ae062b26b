package dev.safeform.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line {@code # expect COMMAND OPTIONS => CHECK ; CHECK} of a model. test-data/README.md lists the checks. */
public final class Expectation {
    private static final Pattern LINE = Pattern.compile("# expect (.*?) => (.*)");
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Pattern TEXT = Pattern.compile("(says|omits) \"(.*)\"");
    private static final Pattern OPERATORS = Pattern.compile("operators <= (\\d+)");
    private static final Pattern SCRIPT = Pattern.compile("script(?:\\((.*)\\))? = (\\S+)");
    private static final Pattern VALUE = Pattern.compile("(\\S+) ([=~]) (\\S+)");

    /** Follows the script. Values go in twice, since working out a sum brings out parameters that it had indexed. */
    private static final String EVALUATION = """

            import sympy

            def _value(formula, t=1, u=1):
                fill = globals().get("with_values", lambda formula: formula)
                formula = fill(sympy.sympify(formula[int(u)] if isinstance(formula, dict) else formula))
                point = {"t": sympy.Rational(t), "u": sympy.Integer(u)}
                formula = formula.subs({x: point[x.name] for x in formula.free_symbols if x.name in point})
                return float(sympy.N(fill(formula.doit()).doit(), 30))

            print(str(_value(result, %s)).replace("inf", "Infinity").replace("nan", "NaN"))
            """;

    private final Path model;
    private final String command;
    private final List<String> checks;
    private final Map<List<String>, Cli> runs = new HashMap<>();

    private Expectation(Path model, String line) {
        Matcher parts = LINE.matcher(line);
        assertThat(parts.matches())
                .as("%s: `%s` has the form of an expectation", model, line)
                .isTrue();
        this.model = model;
        this.command = parts.group(1);
        this.checks = List.of(parts.group(2).split(" ; "));
    }

    public static List<Expectation> in(Path model) throws IOException {
        return Files.readAllLines(model).stream()
                .filter(line -> line.startsWith("# expect "))
                .map(line -> new Expectation(model, line))
                .toList();
    }

    /** The words of a command line, with quotes as in a shell. */
    public static List<String> words(String command) {
        return WORD.matcher(command)
                .results()
                .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                .toList();
    }

    /** Makes every check. Scripts run in the folder. */
    public void check(Path folder) {
        for (String check : checks) {
            if (SCRIPT.matcher(check).matches()) {
                // Inside assertAll a missing tool would fail the test, and not skip it.
                Tool.python("sympy");
            }
        }
        assertAll(toString(), checks.stream().map(check -> () -> check(check, folder)));
    }

    private void check(String check, Path folder) throws IOException {
        Matcher text = TEXT.matcher(check);
        Matcher operators = OPERATORS.matcher(check);
        Matcher script = SCRIPT.matcher(check);
        Matcher value = VALUE.matcher(check);
        if (Set.of("quiet", "warns", "refused").contains(check)) {
            assertThat(ending(run())).as(run().err()).isEqualTo(check);
        } else if (text.matches()) {
            String all = run().out() + run().err();
            assertThat(all.contains(text.group(2)))
                    .as("%s, of:%n%s", check, all)
                    .isEqualTo(text.group(1).equals("says"));
        } else if (operators.matches()) {
            assertThat(run().result()).isNotEmpty();
            assertThat(run().result().replaceAll("[^+−·/^]", "").length())
                    .as(check)
                    .isLessThanOrEqualTo(Integer.parseInt(operators.group(1)));
        } else if (script.matches()) {
            Reference.assertClose(
                    evaluate(script.group(1) == null ? "" : script.group(1), folder),
                    Double.parseDouble(script.group(2)),
                    check);
        } else {
            assertThat(value.matches())
                    .as("`%s` is a known kind of check", check)
                    .isTrue();
            compare(
                    check,
                    run("--format", "json").verdict().at("/" + value.group(1).replace('.', '/')),
                    value);
        }
    }

    /** A crash has the exit status of a refusal, but is none. */
    private static String ending(Cli run) {
        if (run.status() == 0) {
            return run.err().isBlank() ? "quiet" : "warns";
        }
        return run.status() == 1 && !run.err().contains("safeform itself failed") ? "refused" : "failed";
    }

    private static void compare(String check, JsonNode found, Matcher value) {
        String wanted = value.group(3);
        if (Set.of("Infinity", "null", "true", "false").contains(wanted)) {
            assertThat(found.asText()).as(check).isEqualTo(wanted);
            return;
        }
        assertThat(found.isNumber()).as("%s: `%s` is a number", check, found).isTrue();
        if (value.group(2).equals("~")) {
            assertThat(found.asDouble()).as(check).isCloseTo(Double.parseDouble(wanted), within(1e-6));
        } else {
            Reference.assertClose(found.asDouble(), Double.parseDouble(wanted), value.group(1));
        }
    }

    private double evaluate(String point, Path folder) throws IOException {
        String exact = point.replaceAll("=\\s*([^, ]+)", "=\"$1\"");
        Files.writeString(folder.resolve("case.py"), run("--format", "sympy").result() + EVALUATION.formatted(exact));
        return Double.parseDouble(
                Tool.python("sympy").run(folder, "-W", "ignore", "case.py").strip());
    }

    private Cli run(String... more) {
        List<String> args = new ArrayList<>(words(command));
        args.add(1, model.toString());
        args.addAll(List.of(more));
        return runs.computeIfAbsent(args, all -> Cli.run(all.toArray()));
    }

    @Override
    public String toString() {
        return model.getFileName() + ": " + command;
    }
}
