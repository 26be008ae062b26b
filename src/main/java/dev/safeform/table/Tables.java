package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tables that one model may read. Each sheet of each file is read once, and any thread may ask for it. */
public final class Tables {
    private record Key(Path file, @Nullable String sheet) {}

    private final @Nullable Folder folder;
    private final Map<Key, PartsList> lists = new HashMap<>();
    private final Map<Key, Refusal> faults = new HashMap<>();
    private final Set<Path> files = new LinkedHashSet<>();

    private Tables(@Nullable Folder folder) {
        this.folder = folder;
    }

    /** For a model that has no folder: every read is refused. */
    public static Tables none() {
        return new Tables(null);
    }

    /** The tables in this folder and below it. */
    public static Tables in(Path folder) {
        return new Tables(new Folder(folder.toAbsolutePath()));
    }

    /** The table at a path relative to the folder; of a workbook, the named sheet or else the first. */
    public synchronized PartsList read(String path, @Nullable String sheet) {
        Interruption.check();
        if (folder == null) {
            throw new Refusal(
                    "a model given as text or on standard input cannot read " + path,
                    "save the model as a file, in the folder of the table");
        }
        Key key = new Key(folder.find(path), sheet);
        Refusal fault = faults.get(key);
        if (fault != null) {
            throw fault;
        }
        files.add(key.file());
        try {
            return lists.computeIfAbsent(
                    key, unread -> PartsList.of(Formats.read(path, Folder.bytes(path, key.file()), sheet)));
        } catch (Refusal refusal) {
            faults.put(key, refusal);
            throw refusal;
        }
    }

    /** The real paths of the files read so far, in that order. */
    public synchronized List<Path> files() {
        return List.copyOf(files);
    }
}
