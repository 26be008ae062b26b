package dev.safeform.syntax;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a file as it was saved or pasted into clean text. */
public final class Decoder {
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u200B-\\u200F\\u2060\\uFEFF\\u00AD\\u202A-\\u202E]|\\x1A\\z");
    private static final Pattern LINE_BREAK = Pattern.compile("\\r+\\n|[\\r\\u0085\\u2028\\u2029]");
    private static final Pattern FOREIGN_OUTSIDE_COMMENT =
            Pattern.compile("(?m)^(?:[^#\"\\n\\uFFFD]++|\"[^\"\\n\\uFFFD]*+\")*+(?:\"[^\"\\n\\uFFFD]*+)?\\uFFFD");

    private Decoder() {}

    /** Decodes a file: by its byte-order mark, else in the given encoding, else as UTF-16 or UTF-8 by its look. */
    public static Source decode(String name, byte[] bytes, @Nullable Charset encoding) {
        Limit.FILE_BYTES.check(bytes.length, "is " + name + " a model?");
        Charset charset = charset(bytes, encoding);
        Source source = clean(name, new String(bytes, charset));
        // Bytes that are not valid matter only outside comments.
        Matcher foreign = FOREIGN_OUTSIDE_COMMENT.matcher(source.text());
        if (source.text().indexOf('\uFFFD') >= 0 && foreign.find()) {
            int line = 1
                    + (int) source.text()
                            .substring(0, foreign.start())
                            .chars()
                            .filter(c -> c == '\n')
                            .count();
            Span span = new Span(source, line, source.text().codePointCount(foreign.start(), foreign.end()), 1);
            throw new Refusal(
                    span,
                    "the file is not " + charset.name() + "; it may be in a legacy code page",
                    "save it as UTF-8, or name its encoding, such as --encoding windows-1250");
        }
        return source;
    }

    /** Composes accents, drops invisible characters, and makes every line break a line feed. */
    public static Source clean(String name, String text) {
        Limit.FILE_BYTES.check(text.length(), "is " + name + " a model?");
        return new Source(
                name,
                isPlain(text)
                        ? text
                        : composed(INVISIBLE
                                .matcher(LINE_BREAK.matcher(text).replaceAll("\n"))
                                .replaceAll("")));
    }

    /** With each accent joined to its letter. */
    public static String composed(String text) {
        return isPlain(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** Lines of printable ASCII, which need no cleaning. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > '~' || (c < ' ' && c != '\n')) {
                return false;
            }
        }
        return true;
    }

    /** A name from the command line or the API, spelled as the parser would. */
    public static String name(String typed) {
        return clean("name", typed).text().strip();
    }

    /** The encoding that the byte-order mark names, else the given one, else UTF-16 or UTF-8 by the look. */
    public static Charset charset(byte[] bytes, @Nullable Charset encoding) {
        return marked(bytes).orElse(encoding == null ? guessed(bytes) : encoding);
    }

    private static Optional<Charset> marked(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
        if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        return start.startsWith("\357\273\277") ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
    }

    /** A model is mostly ASCII, so in UTF-16 most of every other byte is zero. */
    private static Charset guessed(byte[] bytes) {
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) * 5 <= bytes.length) {
            return StandardCharsets.UTF_8;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
}
