package dev.safeform.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter terminal = new StringWriter();
    private final ProgressBar bar = new ProgressBar("sweep", new PrintWriter(terminal));

    @Test
    void framesOverwriteOneLineWhichIsThenWiped() {
        bar.run();
        bar.accept(0.5);
        bar.run();
        bar.wipe();
        bar.run();
        String[] frames = terminal.toString().split("\r", -1);
        assertThat(frames).hasSize(5);
        assertThat(frames[1]).startsWith("sweep [<=>  ");
        assertThat(frames[2]).startsWith("sweep [" + "=".repeat(15) + " ".repeat(15) + "]  50%");
        assertThat(frames[3]).isEqualTo(" ".repeat(frames[2].length()));
    }

    @Test
    void shortWorkLeavesNoTrace() {
        bar.accept(1);
        bar.wipe();
        assertThat(terminal.toString()).isEmpty();
    }
}
