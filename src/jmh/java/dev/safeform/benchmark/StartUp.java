package dev.safeform.benchmark;

import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Whole commands, through the launcher. */
@State(Scope.Thread)
public class StartUp {
    @Param({"java -version", "check", "eval", "analyze"})
    public String work;

    @Benchmark
    public void command() throws IOException, InterruptedException {
        List<String> command = work.startsWith("java")
                ? List.of("java", "-version")
                : List.of("./safeform", work, "formulas/rope-elevator.safe");
        if (new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                != 0) {
            throw new IllegalStateException(command + " failed");
        }
    }
}
