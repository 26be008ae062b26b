package dev.safeform.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the commonest commands once, so that the launcher can list their classes for its class-data archive. */
public final class WarmUpCommands {
    private static final String MODEL = """
            title "Warm-up" states 0..2 critical 1 risk 0.05 time year
            param lambda(u) = [0.1, 0.2] param k = 3
            component part = exponential(lambda(u))
            block group = parallel(k * part) sharing equal
            block row = series(3 * part) sharing local(q = 1 - 0.1 / d)
            system s = operation {
              mode a = series(k * group) probability 0.5
              mode b = at_least(2, row, 2 * weibull(shape = 2, scale = 3)) probability 0.5
            }
            """;

    private WarmUpCommands() {}

    /** Takes no arguments and prints nothing. */
    public static void main(String[] args) throws IOException {
        run(
                ".safe",
                MODEL,
                "check",
                "eval",
                "eval --at 1 --set k=4 --format json",
                "analyze",
                "analyze --format json",
                "formula --format latex",
                "formula --mode a --of mean");
        for (int events : List.of(5, 31)) {
            run(".xml", tree(events), "availability --at 10", "availability --at 10 --format json", "cuts --at 10");
        }
    }

    /** With 31 events its diagram is too large to be written into the expression tree. */
    private static String tree(int events) {
        return IntStream.range(0, events)
                        .mapToObj(i -> "<and><event name='e%d'/><or><event name='e%d'/><event name='e%d'/></or></and>"
                                .formatted(i, (i + 1) % events, 7 * i % events))
                        .collect(Collectors.joining(
                                "",
                                "<opsa-mef><define-fault-tree name='tree'><define-gate name='top'><atleast min='2'>",
                                "</atleast></define-gate>"))
                + IntStream.range(0, events)
                        .mapToObj(i -> "<define-basic-event name='e" + i + "'>"
                                + (i == 0
                                        ? "<exponential><float value='1e-3'/><system-mission-time/></exponential>"
                                        : "<float value='0.01'/>")
                                + "</define-basic-event>")
                        .collect(Collectors.joining("", "", "</define-fault-tree></opsa-mef>"));
    }

    private static void run(String ending, String text, String... commands) throws IOException {
        Path file = Files.writeString(Files.createTempFile("safeform", ending), text);
        try {
            for (String command : commands) {
                List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
                words.add(1, file.toString());
                String[] args = words.toArray(String[]::new);
                OutputStream nowhere = OutputStream.nullOutputStream();
                if (Main.run(args, InputStream.nullInputStream(), nowhere, nowhere, Rehearsal.start(args)) != 0) {
                    throw new IllegalStateException(command + " has failed");
                }
            }
        } finally {
            Files.delete(file);
        }
    }
}
