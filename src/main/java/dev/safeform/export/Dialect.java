package dev.safeform.export;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The description of one language. Its format, and the order of the holes in each template, are in {@code languages/common.txt}. */
final class Dialect {
    private static final Pattern SECTION = Pattern.compile("(?m)^@@ (def \\S+|\\w+)\\s");
    private static final Pattern HOLE = Pattern.compile("\\$\\{(\\w+)}");
    private static final Pattern WORD_BREAK = Pattern.compile("_([a-z])");
    private static final String DEFINITION = "def ";
    private static final int LINE = 100;

    private final Map<String, String> templates;

    Dialect(String language) {
        this.templates = sections(language);
    }

    private static Map<String, String> sections(String language) {
        String text = resource("languages/" + language);
        List<String> bodies = List.of(SECTION.split(text, -1));
        Map<String, String> own = new LinkedHashMap<>();
        SECTION.matcher(text)
                .results()
                .forEach(head ->
                        own.put(head.group(1), bodies.get(own.size() + 1).stripTrailing()));
        Map<String, String> all = language.equals("common") ? own : sections(own.getOrDefault("extends", "common"));
        all.putAll(own);
        return all;
    }

    static String resource(String name) {
        try (InputStream in = Dialect.class.getResourceAsStream(name + ".txt")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The code that the language has of its own, by the name that it defines. */
    Map<String, String> definitions() {
        Map<String, String> definitions = new LinkedHashMap<>();
        templates.forEach((key, text) -> {
            if (key.startsWith(DEFINITION)) {
                definitions.put(key.substring(DEFINITION.length()), text);
            }
        });
        return definitions;
    }

    boolean has(String key) {
        return templates.containsKey(key);
    }

    /** The first of these keys that the language has. */
    String first(String... keys) {
        return Arrays.stream(keys).filter(this::has).findFirst().orElseThrow();
    }

    /** A name in the language's own style. */
    String local(String name) {
        return Boolean.parseBoolean(fill("camelCase"))
                ? WORD_BREAK.matcher(name).replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT))
                : name;
    }

    String global(String name) {
        return fill("global", local(name));
    }

    /** A function of the language's library, or else the routine of that name. */
    String call(String function, List<String> arguments) {
        return has(function)
                ? fill(function, arguments.toArray())
                : global(function) + "(" + String.join(", ", arguments) + ")";
    }

    /** Whether the function is written with its arguments in brackets, and not as an operator. */
    boolean isCall(String function) {
        return !has(function) || fill(function, "", "", "", "").endsWith(")");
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
            return Double.toString(value).replace(".0E", "E").replace("E", fill("exponent"));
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
