package dev.safeform.export;

import dev.safeform.numeric.quadrature.GaussRule;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The run-time routines of one language. Each section is named after what it defines, and follows what it uses. */
final class Routines {
    private static final List<String> RESOURCES =
            List.of("basics", "gamma", "vote", "runs", "stages", "integral", "memo");
    private static final Pattern WORD = Pattern.compile("\\w+");

    private final Dialect dialect;
    private final Pattern prose;
    private final Map<String, String> sections = new LinkedHashMap<>();

    Routines(Dialect dialect) {
        this.dialect = dialect;
        this.prose = Pattern.compile("\"[^\"\n]*\"|'[^'\n]*'|" + dialect.fill("comment") + ".*");
        RESOURCES.forEach(resource -> sections.putAll(dialect.sections(resource)));
    }

    Set<String> names() {
        return sections.keySet();
    }

    /** Every word in the code of the routines. */
    Set<String> vocabulary() {
        return words(String.join("\n", sections.values()));
    }

    /** The words of some code, without those in comments and strings. */
    Set<String> words(String code) {
        Set<String> words = new HashSet<>();
        WORD.matcher(prose.matcher(code).replaceAll(" ")).results().forEach(word -> words.add(word.group()));
        return words;
    }

    /** The routines that this code uses, directly or not, with their holes filled. */
    List<String> neededBy(String code, Map<String, String> values) {
        Set<String> needed = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(List.of(code));
        while (!pending.isEmpty()) {
            for (String word : words(pending.pop())) {
                if (sections.containsKey(word) && needed.add(word)) {
                    pending.push(sections.get(word));
                }
            }
        }
        Map<String, String> holes = new HashMap<>(values);
        if (needed.contains(dialect.fill("global", "integrate"))) {
            holes.put("positions", samples(GaussRule::position));
            holes.put("weights", samples(GaussRule::weight));
            holes.put("towardsStart", samples(GaussRule::towardsStart));
        }
        return sections.keySet().stream()
                .filter(needed::contains)
                .map(name -> Dialect.substitute(Objects.requireNonNull(sections.get(name)), holes))
                .toList();
    }

    private String samples(IntToDoubleFunction rule) {
        return dialect.list(IntStream.range(0, GaussRule.SAMPLES)
                .mapToObj(i -> dialect.number(rule.applyAsDouble(i)))
                .toList());
    }
}
