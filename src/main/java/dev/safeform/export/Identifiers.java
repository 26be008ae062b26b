package dev.safeform.export;

import dev.safeform.diagnostic.Refusal;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Gives the model's names a spelling that clashes with nothing in the language or in the generated code. */
final class Identifiers {
    /** The names that {@link FunctionWriter} and {@link Checks} make up. */
    private static final String GENERATED = "t u point kept memo row work result risk (safety|distribution)(_at|\\d*)"
            + " (v|decay|gone|ln|odds|piece|integrand|chunk|table|value)\\d+ check\\d* density_at";

    private final Dialect dialect;
    private final Predicate<String> usedByRoutines;
    private final Pattern reserved;
    private final Set<String> taken = new HashSet<>();

    Identifiers(Dialect dialect, Set<String> routines, Predicate<String> usedByRoutines) {
        this.dialect = dialect;
        this.usedByRoutines = usedByRoutines;
        this.reserved = Pattern.compile((GENERATED + " " + dialect.fill("reserved")).replaceAll("\\s+", "|"));
        taken.addAll(routines);
    }

    /** A new variable, as close to the wanted name as may be. */
    String variable(String wanted) {
        String name = Ascii.identifier(wanted);
        String free = name;
        for (int attempt = 1;
                reserved.matcher(free).matches()
                        || !taken.add(
                                Boolean.parseBoolean(dialect.fill("ignoresCase"))
                                        ? free.toLowerCase(Locale.ROOT)
                                        : free);
                attempt++) {
            free = name + "_" + (attempt == 1 ? "" : attempt + "_");
        }
        return free;
    }

    /** The name of the class, the function or the prefix, for a system of this name. */
    String unitFor(String system) {
        String name = Ascii.identifier(system);
        return requireUnit(usable(dialect.fill("unit").equals("class") ? capitalised(name) : name));
    }

    /** Refuses a name of the user's choice that the language cannot take. */
    String requireUnit(String name) {
        String usable = usable(name.matches("[A-Za-z]\\w{0,62}") ? name : Ascii.identifier(name));
        if (!usable.equals(name)) {
            throw new Refusal(
                    "`" + name + "` cannot be the name of the " + dialect.fill("unit") + " in this language",
                    "choose another name, or file name, such as `" + usable + "`");
        }
        if (dialect.fill("unit").equals("class")) {
            taken.add(name);
        }
        return name;
    }

    /** A class or a function file would hide whatever the routines use under its name; a prefix hides nothing. */
    private String usable(String name) {
        boolean clashes = dialect.fill("unit").matches("class|function")
                && (reserved.matcher(name).matches() || usedByRoutines.test(name));
        return clashes ? name + "_" : name;
    }

    private static String capitalised(String name) {
        return Pattern.compile("(?:^|_)([a-z])")
                .matcher(name)
                .replaceAll(start ->
                        Character.toString(Character.toUpperCase(start.group(1).charAt(0))));
    }
}
