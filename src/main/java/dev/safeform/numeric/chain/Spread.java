package dev.safeform.numeric.chain;

import dev.safeform.numeric.kernel.Wide;
import java.util.Arrays;

/** The chances of a chain's states as 2^exponent·mass, and that of being lost. It moves on in place. */
final class Spread {
    /** The terms of the exponential over at most one step. */
    private static final int TERMS = 23;

    final double[] mass;
    double exponent;
    double lost;

    private final Rates chain;
    private final double[] term;
    private final double[] next;

    Spread(Rates chain) {
        this.chain = chain;
        this.mass = new double[chain.size];
        this.term = new double[chain.size];
        this.next = new double[chain.size];
    }

    /** Begins again, and goes a part of one step. */
    void begin(double[] start, double lostAtStart, double steps) {
        System.arraycopy(start, 0, term, 0, term.length);
        Arrays.fill(mass, 0);
        exponent = 0;
        lost = lostAtStart;
        double weight = Math.exp(-steps);
        double gone = 0;
        for (int k = 1; k <= TERMS && weight > 0; k++) {
            Power.add(weight, term, mass, 0, mass.length);
            lost += weight * gone;
            gone += chain.step(term, next);
            System.arraycopy(next, 0, term, 0, term.length);
            weight *= steps / k;
        }
    }

    void advance(Power power) {
        lost += Wide.plain(power.loss(mass), exponent);
        power.times(mass, next);
        double largest = Power.largest(next);
        int shift = largest > 0 ? Math.getExponent(largest) + 1 : 0;
        for (int j = 0; j < mass.length; j++) {
            mass[j] = Math.scalb(next[j], -shift);
        }
        exponent = exponent + power.exponent + shift;
    }

    /** What is not lost, without the exponent. */
    double left() {
        double sum = 0;
        for (double one : mass) {
            sum += one;
        }
        return sum;
    }

    Masses summed(Masses into) {
        return chain.summed(mass, exponent * Wide.LN2, lost, into);
    }
}
