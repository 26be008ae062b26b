package dev.safeform.simulation;

import java.util.List;
import java.util.function.IntPredicate;

/** One piece of a system while it is simulated event by event. */
interface Part {
    /** Times that differ by this share are those of one event. */
    double SAME = 1e-13;

    /** Makes it as new. */
    void start(Run run);

    boolean isUp();

    /** How long it takes until its next event, if it goes on at its full pace. */
    double due(double now);

    /** Lets some of its own time pass, but no more than is due. {@code now} is the time after that. */
    void pass(double time, double now, Run run);

    /** A unit that goes from one state to the next after times that it draws. */
    abstract class Timed implements Part {
        double left;

        /** The next state, and the time that is left in it. */
        abstract void move(Run run);

        @Override
        public double due(double now) {
            return left;
        }

        @Override
        public void pass(double time, double now, Run run) {
            boolean ended = left <= time * (1 + SAME);
            left -= time;
            if (ended) {
                do {
                    run.spend(1);
                    move(run);
                } while (left == 0);
            }
        }
    }

    /** Lives and repairs in turn. */
    final class Alternating extends Timed {
        private final Sampler life;
        private final Sampler repair;
        private boolean up;

        Alternating(Sampler life, Sampler repair) {
            this.life = life;
            this.repair = repair;
        }

        @Override
        public void start(Run run) {
            up = false;
            left = 0;
            pass(0, 0, run);
        }

        @Override
        void move(Run run) {
            up = !up;
            left = (up ? life : repair).draw(run);
        }

        @Override
        public boolean isUp() {
            return up;
        }
    }

    /** A Markov chain: each state is left by the move whose exponential time is the shortest. */
    final class Walk extends Timed {
        /** A move, with its rate as a number. */
        record Way(int to, double rate) {}

        private final List<List<Way>> ways;
        private final IntPredicate working;
        private int state;
        private int next;

        Walk(List<List<Way>> ways, IntPredicate working) {
            this.ways = ways;
            this.working = working;
        }

        @Override
        public void start(Run run) {
            next = 0;
            move(run);
        }

        @Override
        void move(Run run) {
            state = next;
            left = Double.POSITIVE_INFINITY;
            for (Way way : ways.get(state)) {
                double time = run.random().exponential() / way.rate;
                next = time < left ? way.to : next;
                left = Math.min(left, time);
            }
        }

        @Override
        public boolean isUp() {
            return working.test(state);
        }
    }

    /** A unit that is as new at each multiple of a period. */
    final class Tested implements Part {
        private final Part unit;
        private final double period;
        private double tests;

        Tested(Part unit, double period) {
            this.unit = unit;
            this.period = period;
        }

        @Override
        public void start(Run run) {
            tests = 1;
            unit.start(run);
        }

        @Override
        public boolean isUp() {
            return unit.isUp();
        }

        @Override
        public double due(double now) {
            return Math.min(unit.due(now), tests * period - now);
        }

        @Override
        public void pass(double time, double now, Run run) {
            if (now >= tests * period * (1 - SAME)) {
                tests++;
                unit.start(run);
            } else {
                unit.pass(time, now, run);
            }
        }
    }

    /** One of several parts, drawn at the start. */
    final class Drawn implements Part {
        private final List<Double> shares;
        private final List<Part> parts;
        private Part chosen;

        Drawn(List<Double> shares, List<Part> parts) {
            this.shares = shares;
            this.parts = parts;
            this.chosen = parts.get(0);
        }

        @Override
        public void start(Run run) {
            chosen = parts.get(GroupLifetimes.OneOf.pick(shares, run));
            chosen.start(run);
        }

        @Override
        public boolean isUp() {
            return chosen.isUp();
        }

        @Override
        public double due(double now) {
            return chosen.due(now);
        }

        @Override
        public void pass(double time, double now, Run run) {
            chosen.pass(time, now, run);
        }
    }

    /** A place in which a shared unit stands. The unit's time passes once, at the top. */
    record Seen(Part unit) implements Part {
        @Override
        public void start(Run run) {}

        @Override
        public boolean isUp() {
            return unit.isUp();
        }

        @Override
        public double due(double now) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public void pass(double time, double now, Run run) {}
    }
}
