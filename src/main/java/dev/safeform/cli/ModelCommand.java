package dev.safeform.cli;

import dev.safeform.Diagnostic;
import dev.safeform.Format;
import dev.safeform.ImageFormat;
import dev.safeform.Model;
import dev.safeform.Result;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What all commands share: the model, the options that change it, and where the result goes. */
@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n")
abstract class ModelCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MODEL", description = "The model file, or - for standard input.")
    String file = "";

    @Option(
            names = "--system",
            order = 90,
            paramLabel = "NAME",
            description = "The system to take; by default the file's first.")
    @Nullable
    String systemName;

    @Option(
            names = "--mode",
            order = 91,
            paramLabel = "NAME",
            description = "One mode of an operation, as a system of its own.")
    @Nullable
    String modeName;

    @Option(
            names = "--set",
            order = 92,
            paramLabel = "NAME=VALUE",
            description = "Give a parameter any value of the language. Repeatable.")
    List<String> settings = new ArrayList<>();

    @Option(names = "--critical", order = 93, paramLabel = "R", description = "The critical state.")
    @Nullable
    Integer critical;

    @Option(names = "--risk", order = 94, paramLabel = "DELTA", description = "The permitted risk level.")
    @Nullable
    String risk;

    @Option(
            names = "--encoding",
            order = 95,
            paramLabel = "NAME",
            description = "The model's encoding, if it is not UTF-8 or UTF-16.")
    @Nullable
    String encoding;

    @Option(
            names = {"-o", "--output"},
            order = 96,
            paramLabel = "FILE",
            description = "Write the result to this file.")
    @Nullable
    Path output;

    private @Nullable Streams streams;
    private @Nullable Model model;
    private final Set<String> warned = new HashSet<>();

    void attach(Streams standard) {
        streams = standard;
    }

    private Streams streams() {
        return Objects.requireNonNull(streams);
    }

    /** Does the command's work. */
    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        run();
        return 0;
    }

    /** The command line is wrong: exit status 2. */
    final ParameterException wrong(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    private Path path(String name) throws IOException {
        try {
            Path path = Path.of(name);
            if (output != null && Files.isRegularFile(output) && Files.exists(path) && Files.isSameFile(output, path)) {
                throw wrong("-o names the model itself, which would be lost; choose another file");
            }
            return path;
        } catch (InvalidPathException invalid) {
            throw new IOException("cannot read " + name + ": " + invalid.getReason(), invalid);
        }
    }

    /** The model with all options applied. */
    final Model model() throws IOException {
        if (model == null) {
            model = load(file);
        }
        return model;
    }

    final Model load(String name) throws IOException {
        Map<String, String> values = values();
        Model read = name.equals("-")
                ? Safeform.read(streams().in(), "stdin", charset())
                : Safeform.load(path(name), charset());
        read = values.isEmpty() ? read : read.with(values);
        read = critical == null ? read : read.withCritical(critical);
        return risk == null ? read : read.withRisk(risk);
    }

    private Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw wrong("--set takes NAME=VALUE, but got `" + setting + "`");
            }
            values.put(parameterName(setting.substring(0, equals)), setting.substring(equals + 1));
        }
        return values;
    }

    /** lambda(u) names the parameter lambda. */
    static String parameterName(String typed) {
        return typed.replaceFirst("\\(\\s*[\\p{L}_][\\p{L}_,\\s]*\\)\\s*$", "").strip();
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException unknown) {
            throw wrong("no encoding is named `" + encoding + "`; try windows-1250, windows-1252 or ISO-8859-2");
        }
    }

    /** The chosen system, with its warnings shown. */
    final SafetySystem system() throws IOException {
        return system(systemName == null ? model().systems().get(0) : systemName);
    }

    final SafetySystem system(String name) throws IOException {
        return system(model(), name);
    }

    final SafetySystem system(Model source, String name) {
        SafetySystem whole = source.system(name);
        SafetySystem system = modeName == null ? whole : whole.mode(modeName);
        system.warnings().forEach(this::show);
        return system;
    }

    final void show(Diagnostic diagnostic) {
        if (warned.add(diagnostic.toString())) {
            streams().err().println(diagnostic);
        }
    }

    /** Does long work under a progress bar, if standard error is a terminal. */
    final <T> T withProgress(Function<DoubleConsumer, T> work) {
        return ProgressBar.during(spec.name(), streams().err(), work);
    }

    final void warn(String message) {
        streams().err().println("warning: " + message);
    }

    /** A finite number given to an option, as a decimal or a fraction. */
    final double number(String option, String text) {
        return number(option, text, value -> true);
    }

    /** The same; of what unreadable text may mean, only a number that fits the option is offered. */
    final double number(String option, String text, DoublePredicate fits) {
        try {
            String[] parts = text.replace('−', '-').split("/", 2);
            double value = new BigDecimal(parts[0].strip()).doubleValue()
                    / (parts.length == 1 ? 1 : new BigDecimal(parts[1].strip()).doubleValue());
            if (Double.isFinite(value)) {
                return value;
            }
            throw wrong(option + " takes a finite number, but got `" + text + "`");
        } catch (NumberFormatException notNumber) {
            String meant = TypedNumbers.meant(text, fits);
            throw wrong(option + " takes a number, but got `" + text + "`"
                    + (meant.isEmpty() ? "" : "; did you mean " + meant + "?"));
        }
    }

    /** A time given to an option. */
    final double time(String option, String text) {
        double time = number(option, text, value -> !text.contains("%"));
        if (time < 0) {
            throw wrong(option + " takes times from 0 on, but got " + text);
        }
        return time;
    }

    /** Times separated by commas, with a warning if a comma may be meant as part of a number. */
    final double[] times(String option, String text) {
        double[] times = Arrays.stream(text.replaceFirst(",\\s*$", "").split(",", -1))
                .mapToDouble(part -> time(option, part))
                .toArray();
        String meant = TypedNumbers.meant(text, value -> true);
        if (times.length == 2 && !meant.isEmpty() && !TypedNumbers.isSplit(text)) {
            warn(option + " " + text + " is read as two times; for one time write " + meant
                    + ", and for two with no warning " + text.strip().replace(",", ".0,"));
        }
        warnIfSplit(option, text);
        return times;
    }

    /** Warns of a list in which a comma seems to stand inside a number. */
    final void warnIfSplit(String option, String list) {
        if (TypedNumbers.isSplit(list)) {
            String meant = TypedNumbers.meant(list, value -> true);
            warn(option + " " + list + " is read as " + list.split(",", -1).length
                    + " values, since a comma always separates"
                    + (meant.isEmpty() ? "" : "; for one value write " + meant));
        }
    }

    /** A state given to an option. */
    final int state(String option, int u, SafetySystem system) throws IOException {
        if (u < 1 || u > system.bestState()) {
            throw new IOException(option + " must be from 1 to " + system.bestState() + " for this model, but is " + u);
        }
        return u;
    }

    /** The format, which must not be LaTeX. */
    final Format plain(Format format) {
        if (format == Format.LATEX) {
            throw wrong("--format takes text, csv or json here");
        }
        return format;
    }

    /** The image format that the ending of the -o file names, if there is such a file and it names one. */
    final Optional<ImageFormat> imageFormat() {
        return output == null ? Optional.empty() : ImageFormat.ofFile(output.toString());
    }

    final void emit(Destination.Content content) throws IOException {
        if (output == null || output.toString().equals("-")) {
            Destination.toStream(streams().out(), content);
        } else {
            Destination.toFile(output, content);
        }
    }

    final void emit(String text) throws IOException {
        emit(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    final void emit(Result result, Format format) throws IOException {
        emit(out -> {
            Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            result.write(format, writer);
            writer.flush();
        });
    }
}
