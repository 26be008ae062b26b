package dev.safeform.precise;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/** Finds the times at which a formula changes its branch of min, max, floor or abs, or the base of a power its sign. */
final class Kinks {
    private static final int BITS = 192;
    private static final int MOST = 1000;

    /** From 1e-300 to 1e300, and four times a decade from 1e-12 to 1e12. */
    private static final double[] TIMES = IntStream.rangeClosed(-1200, 1200)
            .filter(step -> Math.abs(step) <= 48 || step % 48 == 0)
            .mapToDouble(step -> 1.0372 * Math.pow(10, step / 4.0))
            .toArray();

    private static final Set<Kind> FORKS =
            Set.of(ValueKind.MIN, ValueKind.MAX, ValueKind.FLOOR, ValueKind.ABS, ValueKind.POW);

    /** Each use of a formula asks for its kinks, and a staircase has many. */
    private static final Map<Expr, List<Double>> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private final List<Expr> forks;
    private final List<Expr> needed;
    private final List<Double> found = new ArrayList<>();

    private Kinks(Expr formula) {
        this.forks = new PreciseFunction(formula)
                .parts().stream()
                        .filter(part ->
                                FORKS.contains(part.kind()) && (part.is(ValueKind.POW) ? part.base() : part).hasTime())
                        .toList();
        this.needed = forks.stream()
                .flatMap(fork -> new PreciseFunction(fork.is(ValueKind.POW) ? fork.base() : fork).parts().stream())
                .distinct()
                .toList();
    }

    /** In rising order, each to the last place of a double. A branch that is left and taken again soon may be missed. */
    static List<Double> of(Expr formula) {
        List<Double> kinks = KNOWN.get(formula);
        if (kinks == null) {
            kinks = search(formula);
            KNOWN.put(formula, kinks);
        }
        return kinks;
    }

    private static List<Double> search(Expr formula) {
        Kinks kinks = new Kinks(formula);
        Optional<List<Object>> before = kinks.branches(TIMES[0]);
        for (int i = 1; i < TIMES.length && !before.equals(Optional.of(List.of())); i++) {
            Optional<List<Object>> after = kinks.branches(TIMES[i]);
            if (before.isPresent() && after.isPresent()) {
                kinks.bisect(TIMES[i - 1], before.get(), TIMES[i], after.get());
            }
            before = after;
        }
        return List.copyOf(kinks.found);
    }

    private Optional<List<Object>> branches(double t) {
        Interruption.check();
        try {
            return Optional.of(new Enclosure(needed, Time.of(t), BITS).branches(forks));
        } catch (Undefined atThisTime) {
            return Optional.empty();
        }
    }

    private void bisect(double low, List<Object> before, double high, List<Object> after) {
        if (before.equals(after) || found.size() == MOST) {
            return;
        }
        double middle = high > 2 * low ? Math.sqrt(low) * Math.sqrt(high) : low + (high - low) / 2;
        if (middle > low && middle < high) {
            List<Object> between = branches(middle).orElse(after);
            bisect(low, before, middle, between);
            bisect(middle, between, high, after);
        } else if (found.isEmpty() || found.get(found.size() - 1) < Math.nextDown(low)) {
            found.add(Time.of(low).isShort() ? low : high);
        }
    }
}
