package dev.safeform.benchmark;

import dev.safeform.Safeform;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A standby group of Weibull members, from its text to all its indicators. */
@State(Scope.Thread)
public class Spares {
    @Param({"8", "200"})
    public String work;

    @Benchmark
    public double analysis() {
        return Safeform.parse("system s = standby(" + work + " * weibull(shape = 1.5, scale = 4))")
                .system()
                .analyze()
                .riskTime();
    }
}
