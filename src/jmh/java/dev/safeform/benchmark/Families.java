package dev.safeform.benchmark;

import dev.safeform.Safeform;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A series of unlike Weibull members, from its text to all its indicators. */
@State(Scope.Thread)
public class Families {
    @Param({"2000", "20000"})
    public String work;

    @Benchmark
    public double analysis() {
        return Safeform.parse("param n = " + work
                        + " system s = series(weibull(shape = 1 + i / n, scale = 1000 + i) for i in 1..n)")
                .system()
                .analyze()
                .mean(1);
    }
}
