package dev.safeform.cli;

import dev.safeform.Model;
import dev.safeform.Safeform;
import dev.safeform.algebra.SymjaStart;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;

/** Reads a small model on another core while picocli sets itself up, so that the user's model finds its classes loaded. */
final class Rehearsal {
    private static final String MODEL =
            "param k = 2 component a = exponential(0.1 * k) system s = series(a, parallel(k * a))";

    private static final String TREE = """
            <opsa-mef><define-fault-tree name="tree">
            <define-gate name="top"><or><event name="a"/><and><event name="a"/><event name="b"/></and></or></define-gate>
            <define-basic-event name="a"><float value="0.1"/></define-basic-event>
            <define-basic-event name="b"><float value="0.2"/></define-basic-event>
            </define-fault-tree></opsa-mef>
            """;

    private Rehearsal() {}

    /** Returns the wait for its end, which must come before any other use of the API: two threads that initialise the same classes can deadlock. */
    static Runnable start(String[] args) {
        if (args.length < 2 || args[1].startsWith("--")) {
            return () -> {};
        }
        if (args[0].equals("analyze") && !Main.isTree(args[1])) {
            // It takes as long to load as all else that the command does.
            SymjaStart.begin();
        }
        Thread reading = new Thread(() -> read(args[1]));
        reading.start();
        return () -> {
            try {
                reading.join();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        };
    }

    /** A small model of the same kind as this file. */
    static Model read(String file) {
        byte[] text = (Main.isTree(file) ? TREE : MODEL).getBytes(StandardCharsets.UTF_8);
        return Safeform.read(new ByteArrayInputStream(text), "rehearsal", null);
    }
}
