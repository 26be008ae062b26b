package dev.safeform.numeric;

/** A changeable number mantissa·2^exponent, with the precision of a double and next to no limit on its range. */
final class Wide {
    static final double LN2 = Math.log(2);
    /** From here on, an exponent cannot take up a small change. */
    static final double COARSE = 0x1p52;

    private static final double LN2_REST = 2.3190468138462996e-17;
    private static final int PLAIN = 300;

    private double mantissa;
    private double exponent;

    /** The nearest double. */
    static double plain(double mantissa, double exponent) {
        return exponent == 0 ? mantissa : Math.scalb(mantissa, (int) Math.max(-4000, Math.min(4000, exponent)));
    }

    double mantissa() {
        return mantissa;
    }

    double exponent() {
        return exponent;
    }

    double toDouble() {
        return plain(mantissa, exponent);
    }

    /** Stores a plain double as it is, for a machine that knows no exponents. */
    void setPlain(double value) {
        mantissa = value;
        exponent = 0;
    }

    void set(Wide other) {
        mantissa = other.mantissa;
        exponent = other.exponent;
    }

    void set(double newMantissa, double newExponent) {
        int shift = Math.getExponent(newMantissa);
        if (newMantissa == 0 || !Double.isFinite(newMantissa) || Math.abs(newExponent + shift) <= PLAIN) {
            setPlain(plain(newMantissa, newExponent));
        } else {
            boolean keep = Math.abs(shift) <= PLAIN || Math.abs(newExponent) >= COARSE;
            mantissa = keep ? newMantissa : Math.scalb(newMantissa, -shift);
            exponent = keep ? newExponent : newExponent + shift;
        }
    }

    /** a + sign·b. */
    void setSum(Wide a, double sign, Wide b) {
        if (b.mantissa == 0 || (a.mantissa != 0 && a.exponent >= b.exponent)) {
            set(a.mantissa + sign * plain(b.mantissa, b.exponent - a.exponent), a.exponent);
        } else {
            set(plain(a.mantissa, a.exponent - b.exponent) + sign * b.mantissa, b.exponent);
        }
    }

    void setProduct(Wide a, Wide b) {
        setScaled(a.mantissa * b.mantissa, a.exponent, b.exponent);
    }

    void setQuotient(Wide a, Wide b) {
        setScaled(a.mantissa / b.mantissa, a.exponent, -b.exponent);
    }

    private void setScaled(double value, double first, double second) {
        double small = Math.abs(first) < Math.abs(second) ? first : second;
        if (Math.abs(first + second) >= COARSE && Math.abs(small) < 2 * PLAIN) {
            set(plain(value, small), first + second - small);
        } else {
            set(value, first + second);
        }
    }

    void setExp(double x) {
        double power = Math.rint(x / LN2);
        if (!(Math.abs(x) > 200) || Double.isInfinite(x)) {
            setPlain(Math.exp(x));
        } else if (Math.abs(power) < COARSE / 1024) {
            set(Math.exp(Math.fma(-power, LN2, x) - power * LN2_REST), power);
        } else {
            // Rounded to 36 bits, so that sums of such exponents come out the same in any order.
            double unit = Math.ulp(power) * 0x1p16;
            set(1, Math.rint(power / unit) * unit);
        }
    }

    double log() {
        return Math.log(mantissa) + exponent * LN2;
    }

    /** Whether this is so small that log1p and expm1 leave it as it is. */
    boolean isTiny() {
        return Math.abs(toDouble()) < 1e-20;
    }
}
