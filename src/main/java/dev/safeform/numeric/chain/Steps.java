package dev.safeform.numeric.chain;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.numeric.kernel.GammaFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A chain at early times, by uniformisation: a Poisson mixture of its steps, which are made once. */
final class Steps {

    /** A weight below e to this is 0 in doubles. */
    private static final double UNDERFLOW = -760;

    private static final double RESCALED = 0x1p-100;

    private final Rates chain;
    private final int most;
    private final double logPace;
    private final List<Masses> made = new ArrayList<>();
    private final LogSum up = new LogSum();
    private final LogSum down = new LogSum();
    private final LogSum failing = new LogSum();
    private final LogSum returning = new LogSum();
    private double[] mass;
    private double[] spare;
    private double logScale;
    private double lost;

    /** It gives up past this many steps. */
    Steps(Rates chain, int most) {
        this.chain = chain;
        this.most = most;
        this.logPace = Math.log(chain.pace);
        this.mass = chain.start.clone();
        this.spare = new double[chain.size];
        this.lost = chain.lostAtStart;
    }

    private Masses after(int steps) {
        while (made.size() <= steps) {
            Interruption.check();
            made.add(chain.summed(mass, logScale, lost, new Masses()));
            lost += Math.exp(logScale) * chain.step(mass, spare);
            double[] next = spare;
            spare = mass;
            mass = next;
            double left = Arrays.stream(next).sum();
            if (left > 0 && left < RESCALED) {
                Arrays.setAll(next, i -> next[i] / left);
                logScale += Math.log(left);
            }
        }
        return made.get(steps);
    }

    /** At the time when e^logSteps steps are expected. */
    Masses at(double logSteps, Masses into) {
        double expected = Math.exp(logSteps);
        int mode = (int) expected;
        double peak = mode == 0 ? -expected : GammaFunctions.logPoisson(mode, expected, logSteps);
        up.clear();
        down.clear();
        failing.clear();
        returning.clear();
        add(peak, after(mode));
        double weight = peak;
        for (int k = mode + 1; counts(weight, k - mode, logSteps); k++) {
            if (k > most) {
                return into.fill(Double.NaN);
            }
            weight += mode == 0 ? logSteps - Math.log(k) : Math.log(expected / k);
            add(weight, after(k));
        }
        weight = peak;
        for (int k = mode; k > 0 && weight > leastWeight(); k--) {
            weight += Math.log(k / expected);
            add(weight, after(k - 1));
        }
        return into.set(up.log(), down.log(), failing.log(), returning.log());
    }

    private void add(double weight, Masses step) {
        up.add(weight + step.up());
        down.add(weight + step.down());
        failing.add(weight + step.failing());
        returning.add(weight + step.returning());
    }

    /** No way down is longer than the chain, so a sum that is still 0 after so many steps stays 0. */
    private boolean counts(double weight, int further, double logSteps) {
        boolean unseen = failing.isZero() || down.isZero() || up.isZero();
        return weight > leastWeight()
                || (unseen
                        && further <= chain.size + 1
                        && (weight > UNDERFLOW || logSteps < UNDERFLOW || chain.size < most));
    }

    /** No chance in a step is above 1, and no rate above the pace. */
    private double leastWeight() {
        return Math.min(Math.min(up.least(), down.least()), failing.least() - (failing.isZero() ? 0 : logPace));
    }
}
