package dev.safeform.simulation;

import java.util.stream.DoubleStream;

/** Draws the time that a structure spends in one state subset. It may be 0 or infinite. */
interface Sampler {
    /** The two ends of a sorted sample. */
    enum End {
        FIRST,
        LAST;

        /** The value of an empty sample. */
        double none() {
            return this == FIRST ? Double.POSITIVE_INFINITY : 0;
        }

        double of(double a, double b) {
            return this == FIRST ? Math.min(a, b) : Math.max(a, b);
        }
    }

    /** Copies in a row. */
    record Copies(long count, Sampler one) {}

    double draw(Run run);

    /** The shortest or the longest lifetime of so many copies. */
    default double extreme(Run run, long copies, End end) {
        run.spend(copies);
        double extreme = end.none();
        for (long i = 0; i < copies; i++) {
            extreme = end.of(extreme, draw(run));
        }
        return extreme;
    }

    /** Adds the lifetimes of so many copies; all but those that are among the {@code wanted} at one end may be left out. */
    default void nearEnd(Run run, long copies, End end, long wanted, DoubleStream.Builder lifetimes) {
        run.spend(copies);
        for (long i = 0; i < copies; i++) {
            lifetimes.add(draw(run));
        }
    }

    /** The sum of the lifetimes of so many copies. */
    default double sum(Run run, long copies) {
        run.spend(copies);
        double sum = 0;
        for (long i = 0; i < copies; i++) {
            sum += draw(run);
        }
        return sum;
    }
}
