package dev.safeform.benchmark;

import dev.safeform.Formula;
import dev.safeform.Model;
import dev.safeform.Safeform;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Exact algebra on the rope elevator, from the checked model to the printed text. */
@State(Scope.Thread)
public class Algebra {
    @Param({"independent", "elevator"})
    public String work;

    private final Model model = Safeform.load(Path.of("formulas/rope-elevator.safe"));

    @Benchmark
    public String mean() {
        return model.system(work).formula().of(Formula.Of.MEAN).toText();
    }

    @Benchmark
    public String expanded() {
        return model.system(work).formula().expanded().toText();
    }
}
