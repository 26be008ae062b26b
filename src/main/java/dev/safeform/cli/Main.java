package dev.safeform.cli;

import dev.safeform.ModelException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code safeform} command. */
@Command(
        name = "safeform",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        synopsisSubcommandLabel = "COMMAND MODEL [options]",
        description = "Closed forms, moments and risk times of multistate ageing systems.",
        footer = {
            "",
            "Example:",
            "  safeform analyze formulas/rope-elevator.safe",
            "",
            "`safeform COMMAND --help` lists a command's options.",
            "Exit status: 0 done, 1 the model or a claim is wrong or the result cannot be had,",
            "2 the command line is wrong."
        })
public final class Main {
    private static final List<Class<? extends StreamUser>> COMMANDS = List.of(
            ServeCommand.class,
            AnalyzeCommand.class,
            EvalCommand.class,
            AvailabilityCommand.class,
            FormulaCommand.class,
            VerifyCommand.class,
            CatalogueCommand.class,
            CompareCommand.class,
            ExportCommand.class,
            ImportCommand.class,
            CutsCommand.class,
            ImportanceCommand.class,
            SweepCommand.class,
            SolveCommand.class,
            SimulateCommand.class,
            PlotCommand.class,
            ReportCommand.class,
            CheckCommand.class);

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        // Whatever a dependency prints must not mix with the results.
        PrintStream silent = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        System.setOut(silent);
        System.setErr(silent);
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        // Apfloat would collect garbage twice at exit, to delete files that are never made here.
        System.setProperty("apfloat.cleanupAtExit", "false");
        // picocli would open every jar in search of Groovy, and load the classes of dates and databases.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.exit(run(
                args,
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Rehearsal.start(args)));
    }

    /** Runs one command on these streams, in UTF-8, and returns its exit status. */
    public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
        return run(args, in, out, err, () -> {});
    }

    static int run(String[] args, InputStream in, OutputStream out, OutputStream err, Runnable beforeWork) {
        Streams streams = new Streams(in, out, new PrintWriter(err, true, StandardCharsets.UTF_8));
        try {
            return execute(args, streams, beforeWork);
        } catch (RuntimeException | Error failure) {
            // picocli hands on only the exceptions of a command that has started.
            return failure(failure, streams.err());
        }
    }

    private static int execute(String[] args, Streams streams, Runnable beforeWork) {
        // The files of one fault tree stand side by side, where some commands take names of systems.
        int first = IntStream.range(1, args.length)
                .filter(i -> isTree(args[i]) && !args[i - 1].matches("-o|--output"))
                .findFirst()
                .orElse(args.length);
        List<String> trees =
                Arrays.stream(args).skip(first + 1L).takeWhile(Main::isTree).toList();
        List<String> rest = new ArrayList<>(List.of(args));
        rest.subList(Math.min(args.length, first + 1), Math.min(args.length, first + 1 + trees.size()))
                .clear();
        CommandLine line = commandLine(args.length == 0 ? "" : args[0], streams, trees);
        line.setOut(new PrintWriter(streams.out(), true, StandardCharsets.UTF_8))
                .setErr(streams.err());
        line.setParameterExceptionHandler((wrong, ignored) -> usageError(wrong, streams.err()));
        line.setExecutionExceptionHandler((failure, command, parsed) -> failure(failure, streams.err()));
        if (args.length == 0) {
            line.usage(streams.err());
            return CommandLine.ExitCode.USAGE;
        }
        beforeWork.run();
        return line.execute(rest.toArray(String[]::new));
    }

    static boolean isTree(String argument) {
        return argument.toLowerCase(Locale.ROOT).endsWith(".xml") && !argument.startsWith("-");
    }

    /** Reading a command's options takes time, so only the one that is named is set up; any other name sets up all. */
    static CommandLine commandLine(String wanted, Streams streams) {
        return commandLine(wanted, streams, List.of());
    }

    private static CommandLine commandLine(String wanted, Streams streams, List<String> trees) {
        CommandLine line = new CommandLine(new Main());
        List<Class<? extends StreamUser>> named = COMMANDS.stream()
                .filter(command ->
                        command.getSimpleName().toLowerCase(Locale.ROOT).equals(wanted + "command"))
                .toList();
        for (Class<? extends StreamUser> command : named.isEmpty() ? COMMANDS : named) {
            CommandLine sub = new CommandLine(command);
            sub.<StreamUser>getCommand().attach(streams, trees);
            line.addSubcommand(sub);
        }
        if (named.isEmpty()) {
            line.addSubcommand(new CommandLine.HelpCommand());
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    }

    private static int usageError(ParameterException wrong, PrintWriter err) {
        err.println("error: " + wrong.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
        err.println("See `" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return CommandLine.ExitCode.USAGE;
    }

    private static int failure(Throwable failure, PrintWriter err) {
        if (failure instanceof ModelException) {
            err.println(failure.getMessage());
        } else if (failure instanceof IOException) {
            err.println("error: " + failure.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            err.println("error: this needs more memory than Java was given; raise it with JAVA_OPTS=-Xmx8g");
        } else if (failure instanceof ExceptionInInitializerError && failure.getCause() != null) {
            return failure(failure.getCause(), err);
        } else if (failure instanceof LinkageError) {
            err.println("error: a library that safeform needs is missing or damaged: " + failure);
            err.println("Install safeform again, with every jar in its lib folder.");
        } else {
            StackTraceElement[] trace = failure.getStackTrace();
            err.println("error: safeform itself failed: " + failure + (trace.length == 0 ? "" : " in " + trace[0]));
        }
        return 1;
    }
}
