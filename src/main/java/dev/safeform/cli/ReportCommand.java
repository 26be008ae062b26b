package dev.safeform.cli;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = "Write the whole analysis as one HTML page or LaTeX document.",
        footer = "  safeform report formulas/rope-elevator.safe -o elevator.html")
final class ReportCommand extends ModelCommand {
    @Option(names = "--format", paramLabel = "FORMAT", description = "html or tex; by default the -o file's ending.")
    @Nullable
    String format;

    @Override
    void run() throws IOException {
        String name = output == null ? "" : output.toString();
        String chosen = format != null ? format : name.substring(name.lastIndexOf('.') + 1);
        switch (chosen.toLowerCase(Locale.ROOT)) {
            case "html", "htm" -> destination().emit(system().htmlReport());
            case "tex", "latex" -> destination().emit(system().latexReport());
            default ->
                throw wrong(
                        format != null
                                ? "--format takes html or tex here, but got `" + format + "`"
                                : "give -o a file that ends in .html or .tex, or give --format");
        }
    }
}
