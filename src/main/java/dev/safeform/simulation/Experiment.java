package dev.safeform.simulation;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Limit;
import dev.safeform.model.Structure;
import dev.safeform.numeric.kernel.Variates;
import dev.safeform.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The sampled indicators of a system beside the exact ones; {@code states} is for u = 1..z. */
public record Experiment(
        DerivedSystem system, int runs, long seed, double confidence, Check riskTime, List<State> states) {
    /** Each chunk of runs has its own generator, so it does not matter which thread takes it. */
    private static final int CHUNK = 1000;

    /** One indicator, sampled and from the formula. */
    public record Check(Interval sampled, double exact) {}

    /** The lifetime in state u or better. */
    public record State(int u, Check mean, Check sd) {}

    public static Experiment of(DerivedSystem system, int runs, long seed, double confidence, Workers workers) {
        if (runs < 2 || !(confidence > 0 && confidence < 1)) {
            throw new IllegalArgumentException("a simulation needs at least 2 runs, and a confidence between 0 and 1");
        }
        Limit.RUNS.check(runs, "use fewer runs");
        system.model().requireValues(system.survival(), Set.of());
        SplittableRandom seeds = new SplittableRandom(seed);
        List<State> states = new ArrayList<>();
        Check riskTime = null;
        for (int u = 1; u <= system.best(); u++) {
            Sample sample =
                    new Sample(lifetimes(system, u, runs, seeds, workers.forPart(u - 1, system.best())), confidence);
            states.add(new State(
                    u,
                    new Check(sample.mean(), system.moments(u).mean()),
                    new Check(sample.deviation(), system.moments(u).deviation())));
            if (u == system.settings().critical()) {
                riskTime =
                        new Check(sample.quantile(system.settings().riskLevel().toDouble()), system.riskTime());
            }
        }
        return new Experiment(system, runs, seed, confidence, Objects.requireNonNull(riskTime), List.copyOf(states));
    }

    private static double[] lifetimes(DerivedSystem system, int u, int runs, SplittableRandom seeds, Workers workers) {
        system.structure().walk().stream().flatMap(Structure::bounds).forEach(bound -> system.value(bound, u));
        Samplers samplers = new Samplers(system, u);
        Sampler sampler = samplers.of(system.structure());
        List<SplittableRandom> chunks =
                Stream.generate(seeds::split).limit((runs + CHUNK - 1) / CHUNK).toList();
        double[] lifetimes = new double[runs];
        workers.map(chunks.size(), chunk -> {
            Run run = new Run(new Variates(chunks.get(chunk)), samplers.sharedUnits(), runs);
            for (int i = chunk * CHUNK; i < Math.min(runs, (chunk + 1) * CHUNK); i++) {
                lifetimes[i] = run.lifetime(sampler);
            }
            return chunk;
        });
        Arrays.sort(lifetimes);
        return lifetimes;
    }
}
