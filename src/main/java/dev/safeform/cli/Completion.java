package dev.safeform.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh; the build puts it into the zip. */
public final class Completion {
    private Completion() {}

    /** Takes the file to write. */
    public static void main(String[] args) throws IOException {
        Streams none = new Streams(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), new PrintWriter(new StringWriter()));
        Files.writeString(Path.of(args[0]), AutoComplete.bash("safeform", Main.commandLine("", none)));
    }
}
