package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder of a model, which a table's path may not leave. */
record Folder(Path root) {
    private static final Pattern ABSOLUTE = Pattern.compile("/|~/|[A-Za-z]:");
    private static final int MOST_NEIGHBOURS = 1_000;

    /** The real path of a file in the folder. */
    Path find(String path) {
        String portable = path.replace('\\', '/');
        if (ABSOLUTE.matcher(portable).lookingAt()) {
            throw new Refusal(
                    "the path " + path + " is absolute",
                    "put the table in the model's folder, and give its path from there");
        }
        try {
            // Checked before any look-up, so that no message tells what exists outside.
            Path relative = Path.of(portable).normalize();
            if (relative.startsWith("..")) {
                throw leaves(path);
            }
            Path home = root.toRealPath();
            Path file = home;
            for (Path step : relative) {
                if (!Files.exists(file.resolve(step))) {
                    throw new Refusal(
                            "there is no file " + path + " in the model's folder",
                            Spelling.suggest(step.toString(), names(file), "a path starts from the model's folder"));
                }
                file = file.resolve(step).toRealPath();
                if (!file.startsWith(home)) {
                    throw leaves(path);
                }
            }
            if (!Files.isRegularFile(file)) {
                throw new Refusal("`" + path + "` is not a file", "name a .csv, .tsv or .xlsx file");
            }
            return file;
        } catch (InvalidPathException e) {
            throw new Refusal("`" + path + "` is not a valid path here", "give the table a plainer name");
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(path);
        }
    }

    static byte[] bytes(String path, Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) Limit.TABLE_BYTES.most() + 1);
            Limit.TABLE_BYTES.check(bytes.length, "keep only the parts list in " + path);
            return bytes;
        } catch (IOException e) {
            // An interrupt closes the channel.
            Interruption.check();
            throw unreadable(path);
        }
    }

    private static List<String> names(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.limit(MOST_NEIGHBOURS)
                    .map(file -> String.valueOf(file.getFileName()))
                    .toList();
        }
    }

    private static Refusal leaves(String path) {
        return new Refusal(
                "the path " + path + " leaves the model's folder", "copy the table into that folder, or one below it");
    }

    private static Refusal unreadable(String path) {
        return new Refusal("cannot read " + path, "check its permissions, and that no other program locks it");
    }
}
