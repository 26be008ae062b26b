package dev.safeform.cli;

import dev.safeform.Format;
import dev.safeform.Result;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Writes a result to standard output, or to a file that is replaced only once the whole result is there. */
record Destination(@Nullable Path output, OutputStream standard) {
    /** Writes a result. */
    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    void emit(String text) throws IOException {
        emit(text.getBytes(StandardCharsets.UTF_8));
    }

    void emit(byte[] bytes) throws IOException {
        emit(out -> out.write(bytes));
    }

    void emit(Result result, Format format) throws IOException {
        emit(out -> {
            Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            result.write(format, writer);
            writer.flush();
        });
    }

    private void emit(Content content) throws IOException {
        if (output == null || output.toString().equals("-")) {
            toStream(standard, content);
        } else {
            toFile(output, content);
        }
    }

    /** A reader that has gone away, as {@code head} does, is no error. */
    private static void toStream(OutputStream out, Content content) throws IOException {
        try {
            BufferedOutputStream buffered = new BufferedOutputStream(out, 1 << 16);
            content.writeTo(buffered);
            buffered.flush();
        } catch (IOException failure) {
            if (!String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                throw new IOException("cannot write the result: " + failure.getMessage(), failure);
            }
        }
    }

    private static void toFile(Path file, Content content) throws IOException {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                write(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
        } catch (IOException failure) {
            String reason = failure instanceof NoSuchFileException
                    ? "its folder does not exist"
                    : failure instanceof AccessDeniedException ? "permission is denied" : failure.getMessage();
            throw new IOException("cannot write " + file + ": " + reason, failure);
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        Path draft = target.resolveSibling(".safeform-" + Long.toHexString(new Random().nextLong()) + ".tmp");
        try {
            draft.toFile().deleteOnExit();
            write(draft, content);
            if (Files.exists(target)
                    && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void write(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.writeTo(out);
        }
    }
}
