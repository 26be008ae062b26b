package dev.safeform.print;

import dev.safeform.expr.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses how each exact number is written: as the user typed it, as a decimal, or as a fraction. */
public final class Numbers {
    static final Numbers PLAIN = new Numbers(List.of(), false, false);

    private static final int LONGEST_DECIMAL = 24;

    private final Map<Rational, String> typed = new HashMap<>();
    private final boolean rounded;
    private final boolean fractions;

    /** A number that is not negative: mantissa·10^exponent. The exponent is 0 where none is written. */
    record Decimal(String mantissa, int exponent) {}

    /**
     * Takes the numbers of the model as typed.
     *
     * @param rounded whether every number has been rounded to a decimal
     * @param fractions whether a computed number is a fraction even if it has an exact decimal
     */
    public Numbers(List<String> typed, boolean rounded, boolean fractions) {
        typed.forEach(text ->
                this.typed.putIfAbsent(Rational.of(new BigDecimal(text)), text.startsWith(".") ? "0" + text : text));
        this.rounded = rounded;
        this.fractions = fractions;
    }

    /** The number, which is not negative, as a decimal; empty if it reads better as a fraction. */
    Optional<Decimal> decimal(Rational value) {
        String text = typed.get(value);
        if (text != null && text.length() <= LONGEST_DECIMAL && (!value.isWhole() || text.contains("e"))) {
            String[] parts = text.split("e", -1);
            return Optional.of(new Decimal(parts[0], parts.length == 1 ? 0 : Integer.parseInt(parts[1])));
        }
        if (!value.isWhole() && !rounded) {
            boolean simple = value.numerator().equals(BigInteger.ONE)
                    && (value.denominator().bitLength() <= 3 || typed.containsKey(Rational.ONE.over(value)));
            if (fractions || simple || (value.denominator().bitCount() == 1 && value.digits() < 3.5)) {
                return Optional.empty();
            }
        }
        return value.decimal()
                .filter(exact -> value.isWhole() || rounded || exact.precision() <= LONGEST_DECIMAL)
                .map(this::written);
    }

    /** Whether the number is the reciprocal of a decimal that was typed, as for a mean or a scale. */
    boolean divides(Rational value) {
        return !rounded
                && value.signum() != 0
                && !value.isWhole()
                && !typed.containsKey(value)
                && typed.containsKey(Rational.ONE.over(value))
                && !fractions;
    }

    private Decimal written(BigDecimal exact) {
        int exponent = exact.precision() - exact.scale() - 1;
        boolean plain =
                exact.signum() == 0 || (exponent >= -4 && (exact.scale() > -7 || (!rounded && exact.precision() > 3)));
        return plain
                ? new Decimal(exact.toPlainString(), 0)
                : new Decimal(exact.movePointLeft(exponent).stripTrailingZeros().toPlainString(), exponent);
    }
}
