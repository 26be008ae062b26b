package dev.safeform.export;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The templates of one language, from its {@code syntax.txt}. A resource is a list of sections, each opened by a line
 * {@code @@ name}; a short one has its text on that line.
 */
final class Dialect {
    private static final Pattern SECTION = Pattern.compile("(?m)^@@ (\\w+)\\s");
    private static final Pattern HOLE = Pattern.compile("\\$\\{(\\w+)}");
    private static final int LINE = 100;

    private final String language;
    private final Map<String, String> templates;

    Dialect(String language) {
        this.language = language;
        this.templates = sections("syntax");
    }

    Map<String, String> sections(String resource) {
        try (InputStream in = Dialect.class.getResourceAsStream(language + "/" + resource + ".txt")) {
            String text =
                    new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
            List<String> bodies = List.of(SECTION.split(text, -1));
            Map<String, String> sections = new LinkedHashMap<>();
            SECTION.matcher(text)
                    .results()
                    .forEach(head -> sections.put(
                            head.group(1), bodies.get(sections.size() + 1).stripTrailing()));
            return sections;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A template with its holes ${0}, ${1}, … filled. */
    String fill(String key, Object... values) {
        Map<String, String> named = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(Integer.toString(i), values[i].toString());
        }
        return fillNamed(key, named);
    }

    String fillNamed(String key, Map<String, String> values) {
        return substitute(Objects.requireNonNull(templates.get(key), key), values);
    }

    /** Fills holes in one pass, so that a value is never read as a template. */
    static String substitute(String template, Map<String, String> values) {
        return HOLE.matcher(template)
                .replaceAll(hole ->
                        Matcher.quoteReplacement(Objects.requireNonNull(values.get(hole.group(1)), hole.group())));
    }

    String number(double value) {
        if (Double.isFinite(value)) {
            return Double.toString(value).replace(".0E", "E").replace('E', 'e');
        }
        return Double.isNaN(value) ? fill("nan") : (value < 0 ? "-" : "") + fill("infinity");
    }

    /** An entry of an array, counted from 0. */
    String element(String array, int index) {
        return fill("element", array, index + origin());
    }

    /** The index of an array's first entry. */
    int origin() {
        return Integer.parseInt(fill("origin"));
    }

    String comment(String text) {
        return (fill("comment") + " " + Ascii.comment(text)).stripTrailing();
    }

    /** Items with commas between them, on as many lines as they need. */
    String list(List<String> items) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        for (String item : items) {
            if (!line.isEmpty() && line.length() + item.length() > LINE) {
                lines.add(line.toString());
                line.setLength(0);
            }
            line.append(line.isEmpty() ? "" : ", ").append(item);
        }
        lines.add(line.toString());
        return String.join(fill("continued") + "\n    ", lines);
    }

    /** Lines, one level further in. */
    static String indented(List<String> lines) {
        return String.join("\n", lines).replaceAll("(?m)^(?=.)", "    ");
    }
}
