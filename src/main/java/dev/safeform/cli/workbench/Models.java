package dev.safeform.cli.workbench;

import dev.safeform.Model;
import dev.safeform.Safeform;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The last few models that were read, so that all parts of a page share one derivation. */
final class Models {
    private static final int KEPT = 3;

    /** {@code stamp} is that of its tables when it was read. */
    private record Read(String text, @Nullable Path place, Model model, String stamp) {}

    private final Deque<Read> recent = new ArrayDeque<>();

    /** The place is that of the file whose folder holds the tables; with none the model can read no table. */
    Model of(String text, @Nullable Path place) {
        synchronized (this) {
            Optional<Read> known = recent.stream()
                    .filter(read -> read.text.equals(text)
                            && Objects.equals(read.place, place)
                            && read.stamp.equals(stamp(read.model)))
                    .findFirst();
            if (known.isPresent()) {
                recent.remove(known.get());
                recent.addFirst(known.get());
                return known.get().model;
            }
        }
        Model model = place == null ? Safeform.parse(text) : Safeform.parse(text, asModel(place));
        synchronized (this) {
            recent.addFirst(new Read(text, place, model, stamp(model)));
            if (recent.size() > KEPT) {
                recent.removeLast();
            }
        }
        return model;
    }

    /** Whether a table of the model that was last used has changed since. */
    synchronized boolean hasStaleTables() {
        return recent.stream().limit(1).anyMatch(read -> !read.stamp.equals(stamp(read.model)));
    }

    /** Forgets every model, and so the changes to its tables. */
    synchronized void clear() {
        recent.clear();
    }

    static String stamp(Model model) {
        return model.tables().stream()
                .map(table ->
                        table.toFile().lastModified() + " " + table.toFile().length())
                .toList()
                .toString();
    }

    /** The page tells a problem in its text from one in a fault tree's XML by this ending. */
    private static Path asModel(Path file) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.safe)?$", ".safe"));
    }
}
