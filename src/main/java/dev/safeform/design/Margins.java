package dev.safeform.design;

import dev.safeform.diagnostic.Interruption;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** By how much a goal is met at each value that has been tried. The margin is NaN where a value gives no result. */
final class Margins {
    /** A margin this near to 0 may be 0 but for rounding. */
    static final double TIE = 1e-12;
    /** How many invalid counts in a row are stepped over, as where half of a count must be whole too. */
    static final int GAP = 12;

    private static final double RESOLUTION = 1e-12;
    private static final double ROUNDING = 2 * Math.ulp(1.0);

    private final DoubleUnaryOperator margin;
    private final boolean whole;
    private final NavigableMap<Double, Double> valid = new TreeMap<>();
    private final NavigableSet<Double> invalid = new TreeSet<>();

    Margins(DoubleUnaryOperator margin, boolean whole) {
        this.margin = margin;
        this.whole = whole;
    }

    boolean whole() {
        return whole;
    }

    /** The values with a result. */
    NavigableSet<Double> valid() {
        return valid.navigableKeySet();
    }

    NavigableSet<Double> invalid() {
        return invalid;
    }

    double at(double tried) {
        double value = tried + 0.0;
        Double known = invalid.contains(value) ? Double.valueOf(Double.NaN) : valid.get(value);
        if (known == null) {
            Interruption.check();
            known = margin.applyAsDouble(value);
            if (known.isNaN()) {
                invalid.add(value);
            } else {
                valid.put(value, known);
            }
        }
        return known;
    }

    boolean isValid(double value) {
        return !Double.isNaN(at(value));
    }

    /** Tries a value or, of a count, also the next few below a bound, until one is valid. */
    boolean isValidNear(double value, double before) {
        return IntStream.range(0, whole ? GAP : 1).anyMatch(gap -> value + gap < before && isValid(value + gap));
    }

    /**
     * An exact hit must not miss by rounding; but one more of n copies moves the margin by only about 1/n.
     * Near 1e15 that is itself no more than rounding.
     */
    boolean meets(double value) {
        return at(value) >= -(whole ? Math.min(TIE, Math.max(ROUNDING, 1e-3 / value)) : TIE);
    }

    boolean isTie(double value) {
        return Math.abs(at(value)) <= TIE;
    }

    /** Whether two values have the same margin, but for rounding. */
    boolean isLevel(double a, double b) {
        return Math.abs(at(a) - at(b)) <= 1e-11 * (1 - Math.abs(at(b)));
    }

    /** The valid value with the margin nearest to 0. */
    double closest() {
        return valid().stream()
                .min((a, b) -> Double.compare(Math.abs(at(a)), Math.abs(at(b))))
                .orElseThrow();
    }

    /** The middle, on a logarithmic axis for real values; NaN if the two are neighbours. */
    double between(double a, double b) {
        if (whole) {
            return Math.abs(a - b) < 2 ? Double.NaN : Math.floor((a + b) / 2);
        }
        if (a == 0 || b == 0) {
            return Math.abs(a + b) < 1e-200 ? Double.NaN : (a + b) * 1e-64;
        }
        return Math.abs(a - b) < RESOLUTION * Math.abs(a)
                ? Double.NaN
                : Math.signum(a) != Math.signum(b)
                        ? 0
                        : Math.copySign(Math.sqrt(Math.abs(a)) * Math.sqrt(Math.abs(b)), a);
    }

    static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }
}
