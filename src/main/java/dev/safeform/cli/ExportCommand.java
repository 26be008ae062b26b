package dev.safeform.cli;

import dev.safeform.Language;
import dev.safeform.SafetySystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Write the safety function as source code.",
        footer = "  safeform export formulas/rope-elevator.safe --to python --keep k -o lift.py")
final class ExportCommand extends ModelCommand {
    private static final Map<String, Language> EXTENSIONS =
            Map.of(".py", Language.PYTHON, ".c", Language.C, ".java", Language.JAVA, ".m", Language.MATLAB);

    @Option(
            names = "--to",
            paramLabel = "LANGUAGE",
            description = "python, c, java or matlab; by default the language of the -o file.")
    @Nullable
    Language to;

    @Option(
            names = "--keep",
            paramLabel = "PARAM",
            split = ",",
            description = "Keep a parameter as a further argument. Repeatable.")
    List<String> keep = new ArrayList<>();

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The Java class, the MATLAB function or the prefix in C.")
    @Nullable
    String name;

    @Override
    void run() throws IOException {
        String target = output == null ? "" : String.valueOf(output.getFileName());
        int dot = Math.max(0, target.lastIndexOf('.'));
        Language ofFile = EXTENSIONS.get(target.substring(dot));
        Language language = to != null ? to : ofFile;
        if (language == null) {
            throw wrong("say which language: --to python, c, java or matlab");
        }
        String chosen = name;
        if (language == ofFile && (language == Language.JAVA || language == Language.MATLAB)) {
            chosen = target.substring(0, dot);
            if (name != null && !name.equals(chosen)) {
                throw wrong("in this language the file " + target + " fixes the name; leave out --name");
            }
        }
        List<String> kept = keep.stream()
                .map(parameter ->
                        parameter.replaceFirst("\\(\\s*u\\s*\\)\\s*$", "").strip())
                .toList();
        SafetySystem system = system();
        String source = chosen == null ? system.export(language, kept) : system.export(language, kept, chosen);
        system.exportWarnings(kept).forEach(this::show);
        destination().emit(source);
    }
}
