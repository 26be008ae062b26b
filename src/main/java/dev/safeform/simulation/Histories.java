package dev.safeform.simulation;

import dev.safeform.analysis.Availability;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.numeric.kernel.Variates;
import dev.safeform.simulation.Experiment.Check;
import dev.safeform.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The sampled unavailability of a system at a time and its mean up to then, beside the exact ones; {@code states} is for u = 1..z. */
public record Histories(DerivedSystem system, double time, int runs, long seed, double confidence, List<State> states) {
    private static final int FEWEST_OUTAGES = 50;

    /** One subset. */
    public record State(int u, Check unavailability, Check meanUnavailability) {}

    public static Histories of(
            DerivedSystem system, double time, int runs, long seed, double confidence, Workers workers) {
        Trials.check(runs, confidence);
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new IllegalArgumentException("a time must be finite and not negative, but is " + time);
        }
        Availability availability = system.availability();
        boolean exact = availability.view().obstacle().isEmpty();
        SplittableRandom seeds = new SplittableRandom(seed);
        List<State> states = new ArrayList<>();
        for (int u = 1; u <= system.best(); u++) {
            Samplers samplers = Trials.samplers(system, u);
            Events events = samplers.events(system.structure());
            double[] ends = new double[runs];
            double[] shares = new double[runs];
            Trials.run(samplers, runs, seeds, workers.forPart(u - 1, system.best()), (run, i) -> {
                Events.History history = events.until(time, run);
                ends[i] = history.down() ? 1 : 0;
                shares[i] = history.share();
            });
            states.add(new State(
                    u,
                    new Check(
                            proportion(Arrays.stream(ends).sum() / runs, runs, confidence),
                            exact ? availability.view().curve(u).distribution(time) : Double.NaN),
                    new Check(
                            mean(shares, confidence),
                            exact ? availability.meanUnavailability(new double[] {time}, u)[0] : Double.NaN)));
        }
        return new Histories(system, time, runs, seed, confidence, List.copyOf(states));
    }

    /** Wilson's interval, which has a width also if the event was never seen. */
    private static Interval proportion(double share, int runs, double confidence) {
        double z = Math.pow(Variates.normalBound(confidence), 2) / runs;
        double half = Math.sqrt(z * share * (1 - share) + z * z / 4);
        return new Interval(
                share,
                share == 0 ? 0 : (share + z / 2 - half) / (1 + z),
                Math.min(1, (share + z / 2 + half) / (1 + z)));
    }

    /** A few outages do not show the spread. A share varies no more than an event of its mean does, so that interval stands in. */
    private static Interval mean(double[] shares, double confidence) {
        Arrays.sort(shares);
        return Arrays.stream(shares).filter(share -> share > 0).count() < FEWEST_OUTAGES
                ? proportion(Arrays.stream(shares).average().orElseThrow(), shares.length, confidence)
                : new Sample(shares, confidence).mean();
    }
}
