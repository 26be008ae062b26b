package dev.safeform.numeric.kernel;

/**
 * A changeable number mantissa·2^exponent, with the precision of a double and next to no limit on its range. A huge
 * exponent is held apart from the rest, which it would swallow, so that it can cancel out of a quotient again.
 */
public final class Wide {
    public static final double LN2 = Math.log(2);
    /** The size from which an exponent is held apart. */
    public static final double COARSE = 0x1p44;

    private static final double LN2_REST = 2.3190468138462996e-17;
    private static final int PLAIN = 300;

    private double mantissa;
    private double fine;
    private double coarse;

    /** The nearest double. */
    public static double plain(double mantissa, double exponent) {
        return exponent == 0 ? mantissa : Math.scalb(mantissa, (int) Math.max(-4000, Math.min(4000, exponent)));
    }

    public double mantissa() {
        return mantissa;
    }

    public double exponent() {
        return coarse + fine;
    }

    public double toDouble() {
        return plain(mantissa, exponent());
    }

    /** Stores a plain double as it is, for a machine that knows no exponents. */
    public void setPlain(double value) {
        mantissa = value;
        fine = 0;
        coarse = 0;
    }

    public void set(Wide other) {
        mantissa = other.mantissa;
        fine = other.fine;
        coarse = other.coarse;
    }

    public void set(double newMantissa, double exponent) {
        set(newMantissa, exponent, 0);
    }

    private void set(double newMantissa, double newFine, double newCoarse) {
        int shift = Math.getExponent(newMantissa);
        if (newMantissa == 0
                || !Double.isFinite(newMantissa)
                || (newCoarse == 0 && Math.abs(newFine + shift) <= PLAIN)) {
            setPlain(plain(newMantissa, newFine));
        } else {
            boolean keep = Math.abs(shift) <= PLAIN;
            mantissa = keep ? newMantissa : Math.scalb(newMantissa, -shift);
            fine = keep ? newFine : newFine + shift;
            coarse = newCoarse;
        }
    }

    /** a + sign·b. */
    public void setSum(Wide a, double sign, Wide b) {
        double gap = (a.coarse - b.coarse) + (a.fine - b.fine);
        if (b.mantissa == 0 || (a.mantissa != 0 && gap >= 0)) {
            set(a.mantissa + sign * plain(b.mantissa, -gap), a.fine, a.coarse);
        } else {
            set(plain(a.mantissa, gap) + sign * b.mantissa, b.fine, b.coarse);
        }
    }

    public void setProduct(Wide a, Wide b) {
        set(a.mantissa * b.mantissa, a.fine + b.fine, a.coarse + b.coarse);
    }

    public void setQuotient(Wide a, Wide b) {
        set(a.mantissa / b.mantissa, a.fine - b.fine, a.coarse - b.coarse);
    }

    public void setExp(double x) {
        double power = Math.rint(x / LN2);
        if (!(Math.abs(x) > 200) || Double.isInfinite(x)) {
            setPlain(Math.exp(x));
        } else if (Math.abs(power) < COARSE) {
            set(Math.exp(Math.fma(-power, LN2, x) - power * LN2_REST), power);
        } else {
            // Rounded to 36 bits, so that sums of such exponents come out the same in any order.
            double unit = Math.ulp(power) * 0x1p16;
            set(1, 0, Math.rint(power / unit) * unit);
        }
    }

    public double log() {
        return Math.log(mantissa) + exponent() * LN2;
    }

    /** Whether this is so small that log1p and expm1 leave it as it is. */
    public boolean isTiny() {
        return Math.abs(toDouble()) < 1e-20;
    }
}
