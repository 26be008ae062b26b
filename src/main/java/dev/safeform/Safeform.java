package dev.safeform;

import dev.safeform.check.Overrides;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Source;
import dev.safeform.faulttree.Importer;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Document;
import dev.safeform.syntax.Parsing;
import dev.safeform.table.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads models. */
public final class Safeform {
    private Safeform() {}

    /** Reads and checks a model file, in UTF-8 or UTF-16, or a fault tree in XML. Only such a model can read tables, from its own folder. */
    public static Model load(Path file) {
        return load(file, null);
    }

    /** Reads and checks a model file in the given encoding; a byte-order mark wins over it, and null means detect. */
    public static Model load(Path file, @Nullable Charset encoding) {
        return Boundary.call(() ->
                model(content(file), encoding, Tables.in(file.toAbsolutePath().resolveSibling(""))));
    }

    /** Reads fault trees in the Open-PSA Model Exchange Format as one model, whose {@link Model#text} can be saved. */
    public static Model importTrees(List<Path> files) {
        if (files.isEmpty()) {
            throw new IllegalArgumentException("name at least one file");
        }
        return Boundary.call(
                () -> imported(files.stream().map(Safeform::content).toList()));
    }

    private static Importer.File content(Path file) {
        if (Files.isDirectory(file)) {
            throw new Refusal(file + " is a folder, not a model", "name a .safe file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return content(in, file.toString());
        } catch (IOException failure) {
            throw unreadable(file.toString(), failure);
        }
    }

    /** Reads and checks a model from a stream, which stays open. The name is shown in diagnostics. */
    public static Model read(InputStream in, String name, @Nullable Charset encoding) {
        return Boundary.call(() -> {
            try {
                return model(content(in, name), encoding, Tables.none());
            } catch (IOException failure) {
                throw unreadable(name, failure);
            }
        });
    }

    /** Checks a model given as text. */
    public static Model parse(String text) {
        return Boundary.call(() -> check(Decoder.clean("model", text), Tables.none()));
    }

    /** Checks a text as if it were saved in this file, so that it can read the tables in that folder. The file itself is not read. */
    public static Model parse(String text, Path file) {
        return Boundary.call(() -> check(
                Decoder.clean(String.valueOf(file.getFileName()), text),
                Tables.in(file.toAbsolutePath().resolveSibling(""))));
    }

    private static Importer.File content(InputStream in, String name) throws IOException {
        return new Importer.File(name, in.readNBytes((int) Limit.TREE_BYTES.most() + 1));
    }

    private static Model model(Importer.File file, @Nullable Charset encoding, Tables tables) {
        return file.isXml()
                ? imported(List.of(file))
                : check(Decoder.decode(file.name(), file.bytes(), encoding), tables);
    }

    private static Model imported(List<Importer.File> files) {
        Importer.Imported imported = Importer.of(files);
        Document document = Parsing.document(Decoder.clean(files.get(0).name() + " as a model", imported.text()));
        try {
            return new Model(document.with(imported.warnings()), Overrides.NONE);
        } catch (Refusal refusal) {
            throw new Refusal(refusal.messages().stream()
                    .filter(Message::isError)
                    .map(imported::atOrigin)
                    .toList());
        }
    }

    private static Model check(Source source, Tables tables) {
        return new Model(Parsing.document(source), Overrides.of(tables));
    }

    private static Refusal unreadable(String name, IOException failure) {
        String reason = failure instanceof NoSuchFileException
                ? "there is no such file"
                : failure instanceof AccessDeniedException
                        ? "permission is denied"
                        : String.valueOf(failure.getMessage());
        return new Refusal("cannot read " + name + ": " + reason, "check the path");
    }
}
