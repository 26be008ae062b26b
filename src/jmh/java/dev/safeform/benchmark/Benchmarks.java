package dev.safeform.benchmark;

import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks, and prints each median time beside its ratio to the yardstick of the same run. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(args[0])
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MILLISECONDS)
                        .forks(1)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.milliseconds(600))
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run();
        double yardstick = Double.NaN;
        System.out.printf("%-20s %-26s %10s %10s %14s%n", "benchmark", "work", "ms", "ratio", "bytes a call");
        for (RunResult result : results) {
            String name = result.getParams().getBenchmark().replace("dev.safeform.benchmark.", "");
            String work = result.getParams().getParam("work");
            double time = result.getPrimaryResult().getStatistics().getPercentile(50);
            yardstick = work.startsWith("Math.exp") || work.startsWith("java") || work.equals("2000")
                    ? time
                    : name.matches("(Algebra|Spares).*") ? Double.NaN : yardstick;
            System.out.printf(
                    Locale.ROOT,
                    "%-20s %-26s %10.3f %10s %14.0f%n",
                    name,
                    work,
                    time,
                    Double.isNaN(yardstick) ? "" : String.format(Locale.ROOT, "%.2f", time / yardstick),
                    result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
        }
    }
}
