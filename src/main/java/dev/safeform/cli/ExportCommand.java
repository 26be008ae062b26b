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
        description = "Write the safety function as source code, or as a workbook.",
        footer = "  safeform export formulas/rope-elevator.safe --to python --keep k -o lift.py")
final class ExportCommand extends ModelCommand {
    /** The languages, and the workbook. */
    enum Target {
        PYTHON,
        C,
        JAVA,
        MATLAB,
        NUMPY,
        R,
        XLSX
    }

    private static final Map<String, Target> EXTENSIONS = Map.of(
            ".py",
            Target.PYTHON,
            ".c",
            Target.C,
            ".java",
            Target.JAVA,
            ".m",
            Target.MATLAB,
            ".r",
            Target.R,
            ".R",
            Target.R,
            ".xlsx",
            Target.XLSX,
            ".XLSX",
            Target.XLSX);

    @Option(
            names = "--to",
            paramLabel = "LANGUAGE",
            description = "python, numpy, r, c, java, matlab or xlsx; by default the language of the -o file.")
    @Nullable
    Target to;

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
        Target ofFile = EXTENSIONS.get(target.substring(dot));
        Target language = to != null ? to : ofFile;
        if (language == null) {
            throw wrong("say which language: --to python, numpy, r, c, java, matlab or xlsx");
        }
        if (ofFile == Target.XLSX && language != ofFile) {
            throw wrong("the file " + target + " must be a workbook; leave out --to");
        }
        String chosen = name;
        if (language == ofFile && (language == Target.JAVA || language == Target.MATLAB)) {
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
        if (language == Target.XLSX) {
            destination().emit(system.exportWorkbook(kept, this::show));
            return;
        }
        Language code = Language.valueOf(language.name());
        String source = chosen == null ? system.export(code, kept) : system.export(code, kept, chosen);
        system.exportWarnings(kept).forEach(this::show);
        destination().emit(source);
    }
}
