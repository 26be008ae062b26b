package dev.safeform.benchmark;

import dev.safeform.Evaluator;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The array call on one thread. A case is a structure, its number of members, and the number of points. */
@State(Scope.Thread)
public class Evaluation {
    @Param({
        "Math.exp 1 100000",
        "identical 3 100000",
        "identical 36 100000",
        "identical 60 100000",
        "identical 360 100000",
        "identical 600 100000",
        "identical 603 100000",
        "identical 3600 100000",
        "identical 36000 100000",
        "identical 1000000 100000",
        "different 20 100000",
        "series 100 100000",
        "parallel 100 100000",
        "identical 36 1000000",
        "parallel 100 1000000",
        "different 200 100000",
        "series 1000 100000",
        "parallel 1000 100000"
    })
    public String work;

    private Evaluator evaluator;
    private double[] times;
    private double[] results;

    @Setup
    public void compile() {
        String[] words = work.split(" ");
        int n = Integer.parseInt(words[1]);
        String members = IntStream.rangeClosed(1, n)
                .mapToObj(i -> "exponential(1 + " + i + "/" + n + ")")
                .collect(Collectors.joining(", "));
        String structure =
                switch (words[0]) {
                    case "identical" -> "at_least(" + 2 * n / 3 + ", " + n + " * exponential(1))";
                    case "different" -> "at_least(" + n / 2 + ", " + members + ")";
                    case "parallel" -> "parallel(" + members + ")";
                    default -> "series(" + members + ")";
                };
        SafetySystem system = Safeform.parse("system s = " + structure).system();
        evaluator = words[0].equals("Math.exp") ? null : system.compile();
        times = system.times(Integer.parseInt(words[2]));
        results = new double[times.length];
    }

    @Benchmark
    public double[] safety() {
        if (evaluator != null) {
            evaluator.safety(times, 1, results);
        } else {
            for (int i = 0; i < times.length; i++) {
                results[i] = Math.exp(-times[i]);
            }
        }
        return results;
    }
}
