package dev.safeform.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.Language;
import dev.safeform.SafetySystem;
import dev.safeform.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;

/** Exports many systems, and makes many calls to them in one run of the language's real tool. */
final class Batch {
    /** The expected value of a call that must raise an error or, in C, give NaN. */
    static final double REFUSED = -1;

    private static final Map<Language, String> EXTENSIONS = Map.of(
            Language.PYTHON,
            ".py",
            Language.NUMPY,
            ".py",
            Language.C,
            ".c",
            Language.JAVA,
            ".java",
            Language.MATLAB,
            ".m",
            Language.R,
            ".R");

    private record Call(String code, List<Double> expected, String what) {}

    private final Language language;
    private final Path folder;
    private final List<String> files = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private String unit = "";
    private String label = "";

    Batch(Language language, Path folder) {
        this.language = language;
        this.folder = folder;
    }

    /** Exports a system, to which the next calls go. */
    void export(Object what, SafetySystem system, String... keep) throws IOException {
        unit = "Unit" + files.size();
        label = what.toString();
        files.add(unit + EXTENSIONS.get(language));
        Files.writeString(folder.resolve(files.get(files.size() - 1)), system.export(language, List.of(keep), unit));
    }

    /** Arguments are numbers, or arrays of doubles. */
    void expect(double expected, String function, Object... arguments) {
        call(List.of(expected), function, Arrays.stream(arguments));
    }

    /** The values at some times, in one call where the language has arrays. An expected NaN stands for any value. */
    void expect(DoubleUnaryOperator expected, String function, double[] times, Object... others) {
        if (language == Language.C || language == Language.JAVA) {
            Arrays.stream(times)
                    .forEach(t -> call(
                            List.of(expected.applyAsDouble(t)),
                            function,
                            Stream.concat(Stream.of(t), Arrays.stream(others))));
        } else {
            call(
                    Arrays.stream(times).map(expected).boxed().toList(),
                    function,
                    Stream.concat(Stream.of((Object) times), Arrays.stream(others)));
        }
    }

    private void call(List<Double> expected, String function, Stream<Object> arguments) {
        String list = arguments.map(this::literal).collect(Collectors.joining(", ", "(", ")"));
        String member =
                switch (language) {
                    case C -> "_";
                    case MATLAB -> "().";
                    case R -> "$";
                    case PYTHON, NUMPY, JAVA -> ".";
                };
        calls.add(new Call(unit + member + function + list, expected, label + ": " + function + list));
    }

    private String literal(Object argument) {
        if (!(argument instanceof double[] values)) {
            return argument.toString();
        }
        String entries = Arrays.toString(values).replaceAll("[\\[\\]]", "");
        return switch (language) {
            case C -> "(double[]) {" + entries + "}";
            case JAVA -> "new double[] {" + entries + "}";
            case R -> "c(" + entries + ")";
            case PYTHON, NUMPY, MATLAB -> "[" + entries + "]";
        };
    }

    /** Asserts nine digits of every value above the range in which doubles underflow. */
    void verify() throws IOException {
        List<String> values = run().lines()
                .filter(line -> line.startsWith("="))
                .map(line -> line.substring(1).toLowerCase(Locale.ROOT))
                .toList();
        assertThat(values)
                .isNotEmpty()
                .hasSize(calls.stream().mapToInt(call -> call.expected.size()).sum());
        SoftAssertions softly = new SoftAssertions();
        Iterator<String> printed = values.iterator();
        for (Call call : calls) {
            for (double expected : call.expected) {
                String text = printed.next();
                double value = text.contains("na")
                        ? (language == Language.C ? REFUSED : Double.NaN)
                        : Double.parseDouble(text.replaceAll("inf.*", "Infinity"));
                if (!Double.isNaN(expected)
                        && value != expected
                        && !(Math.abs(value - expected) <= 1e-9 * Math.abs(expected) + 1e-300
                                && Double.isFinite(expected))) {
                    softly.fail("%s is %s in %s, should be %s", call.what, value, language, expected);
                }
            }
        }
        softly.assertAll();
    }

    private String run() throws IOException {
        return switch (language) {
            case PYTHON, NUMPY -> python();
            case R -> r();
            case C -> c();
            case JAVA -> java();
            case MATLAB -> octave();
        };
    }

    private String python() throws IOException {
        write("main.py", each(files, "import %s").replace(".py", ""), """
                        def show(call):
                            try:
                                values = call()
                                for value in [values] if isinstance(values, float) else values:
                                    print(f"={float(value)!r}")
                            except ValueError as error:
                                print("=nan" if "math" in str(error) else "=-1")
                        """, lines("show(lambda: %s)"));
        return Tool.python(language == Language.NUMPY ? "scipy" : "math").run(folder, "-W", "error", "main.py");
    }

    private String r() throws IOException {
        write(
                "main.R",
                "options(warn = 2); invisible(compiler::enableJIT(0))",
                each(
                        files.stream().map(file -> file.replace(".R", "")).toList(),
                        "%1$s <- new.env(); source('%1$s.R', local = %1$s)"),
                """
        show <- function(values) tryCatch(
            cat(sprintf("=%.17g\\n", values), sep = ""),
            error = function(e) if (grepl("must be", conditionMessage(e))) cat("=-1\\n") else stop(e))
        """,
                lines("show(%s)"));
        return Tool.require("Rscript", "--version").run(folder, "--vanilla", "main.R");
    }

    private String c() throws IOException {
        Tool gcc = Tool.require("gcc", "--version");
        String prototypes = "";
        for (String file : files) {
            prototypes += each(
                    Files.readAllLines(folder.resolve(file)).stream()
                            .filter(line -> line.matches("double .*;"))
                            .toList(),
                    "%s");
        }
        write(
                "main.c",
                "#include <stdio.h>",
                prototypes,
                "int main(void) {",
                lines("printf(\"=%%.17g\\n\", %s);"),
                "}");
        gcc.run(folder, arguments("-std=c99 -pedantic -Wall -Wextra -Werror -o main main.c", "-lm"));
        return new Tool(List.of(folder.resolve("main").toString())).run(folder);
    }

    private String java() throws IOException {
        StringBuilder cases = new StringBuilder();
        for (int i = 0; i < calls.size(); i++) {
            cases.append(i % 500 == 0 && i > 0 ? "default: return call" + i + "(i); } }\n" : "")
                    .append(i % 500 == 0 ? "static double call" + i + "(int i) { switch (i) {\n" : "")
                    .append("case " + i + ": return " + calls.get(i).code + ";\n");
        }
        write("Main.java", "public class Main {", cases + "default: return 0; } }", """
                        public static void main(String[] count) {
                            for (int i = 0; i < Integer.parseInt(count[0]); i++) {
                                try {
                                    System.out.println("=" + call0(i));
                                } catch (IllegalArgumentException refused) {
                                    System.out.println("=-1");
                                }
                            }
                        } }
                        """);
        Tool.require("javac", "-version")
                .run(
                        folder,
                        arguments(
                                "-J-XX:TieredStopAtLevel=1 --release 8 -encoding ascii -Xlint:all,-options -Werror",
                                "Main.java"));
        return Tool.require("java", "-version").run(folder, "-cp", ".", "Main", calls.size());
    }

    private String octave() throws IOException {
        write(
                "main.m",
                lines("try, fprintf('=%%.17g\\n', %s); catch e, "
                        + "if ~strncmp(e.identifier, 'safeform:', 9), rethrow(e); end; disp('=-1'); end"));
        return Tool.require("octave-cli", "--version").run(folder, "--norc", "main.m");
    }

    private Object[] arguments(String options, String last) {
        return Stream.of(Arrays.stream(options.split(" ")), files.stream(), Stream.of(last))
                .flatMap(part -> part)
                .toArray();
    }

    private String lines(String pattern) {
        return each(calls.stream().map(Call::code).toList(), pattern);
    }

    private static String each(List<String> items, String pattern) {
        return items.stream().map(item -> pattern.formatted(item) + "\n").collect(Collectors.joining());
    }

    private void write(String file, String... parts) throws IOException {
        Files.writeString(folder.resolve(file), String.join("\n", parts));
    }
}
