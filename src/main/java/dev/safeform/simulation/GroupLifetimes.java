package dev.safeform.simulation;

import dev.safeform.model.Structure.Link;
import dev.safeform.model.Structure.Network;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The lifetime of each structure, from those of its members. */
final class GroupLifetimes {
    private GroupLifetimes() {}

    /** A series ends with its first member, and a parallel group with its last. */
    record EndsWith(Sampler.End end, List<Sampler.Copies> members) implements Sampler {
        @Override
        public double draw(Run run) {
            return extreme(run, 1, end);
        }

        /** Series of series, like parallel groups of parallel groups, only multiply their counts. */
        @Override
        public double extreme(Run run, long copies, End wanted) {
            double lifetime = end.none();
            for (Copies member : members) {
                if (wanted != end || (double) copies * (double) member.count() > 1e18) {
                    return Sampler.super.extreme(run, copies, wanted);
                }
                lifetime = end.of(lifetime, member.one().extreme(run, copies * member.count(), end));
            }
            return lifetime;
        }
    }

    /** At least m of n end with the m-th longest lifetime. */
    record AtLeast(long m, long n, List<Sampler.Copies> members) implements Sampler {
        @Override
        public double draw(Run run) {
            if (members.size() == 1 && members.get(0).one() instanceof KnownHazard law && !law.prefersDraws(n)) {
                return law.ranked(run, n - m + 1, n);
            }
            End end = m < n - m + 1 ? End.LAST : End.FIRST;
            long wanted = Math.min(m, n - m + 1);
            DoubleStream.Builder lifetimes = DoubleStream.builder();
            members.forEach(member -> member.one().nearEnd(run, member.count(), end, wanted, lifetimes));
            double[] sorted = lifetimes.build().toArray();
            Arrays.sort(sorted);
            return sorted[(int) (end == End.FIRST ? wanted - 1 : sorted.length - wanted)];
        }
    }

    /** A row ends when the first window of m neighbours has lost its last member. */
    record Consecutive(int m, List<Sampler.Copies> members) implements Sampler {
        @Override
        public double draw(Run run) {
            double[] window = new double[m];
            Arrays.fill(window, Double.POSITIVE_INFINITY);
            double lifetime = Double.POSITIVE_INFINITY;
            int next = 0;
            for (Copies member : members) {
                run.spend(member.count());
                for (long copy = 0; copy < member.count(); copy++) {
                    window[next] = member.one().draw(run);
                    next = (next + 1) % m;
                    double last = 0;
                    for (int i = 0; i < m && last < lifetime; i++) {
                        last = Math.max(last, window[i]);
                    }
                    lifetime = Math.min(lifetime, last);
                }
            }
            return lifetime;
        }
    }

    /** Spares run in turn until they are used up or a switch fails; the switches that work are a geometric number. */
    record Standby(double switching, List<Sampler.Copies> members) implements Sampler {
        @Override
        public double draw(Run run) {
            long reached =
                    switching == 1 ? Long.MAX_VALUE : (long) (1 + run.random().exponential() / -Math.log(switching));
            double lifetime = 0;
            for (int i = 0; i < members.size() && reached > 0; i++) {
                Copies member = members.get(i);
                lifetime += member.one().sum(run, Math.min(reached, member.count()));
                reached -= member.count();
            }
            return lifetime;
        }
    }

    /** A network lasts as long as its best path, and a path as long as its worst node. */
    record Paths(List<Sampler> nodes, Map<Integer, List<Link>> leaving) implements Sampler {
        @Override
        public double draw(Run run) {
            run.spend(nodes.size());
            double[] own = new double[nodes.size()];
            Arrays.setAll(own, node -> nodes.get(node).draw(run));
            double[] joined = new double[own.length];
            double lifetime = 0;
            Deque<Integer> pending = new ArrayDeque<>(List.of(Network.IN));
            while (!pending.isEmpty()) {
                int node = pending.removeFirst();
                double until = node == Network.IN ? Double.POSITIVE_INFINITY : joined[node];
                for (Link link : leaving.getOrDefault(node, List.of())) {
                    if (link.to() == Network.OUT) {
                        lifetime = Math.max(lifetime, until);
                    } else if (Math.min(until, own[link.to()]) > Math.max(lifetime, joined[link.to()])) {
                        joined[link.to()] = Math.min(until, own[link.to()]);
                        pending.addLast(link.to());
                    }
                }
            }
            return lifetime;
        }
    }

    /** Lives are drawn until one passes the age. */
    record Aged(Sampler member, double age) implements Sampler {
        @Override
        public double draw(Run run) {
            double lifetime;
            do {
                run.spend(1);
                lifetime = member.draw(run);
            } while (lifetime <= age);
            return lifetime - age;
        }
    }

    /** A whole life is that of one part of a mixture, or of one mode, which is drawn by its share. */
    record OneOf(List<Double> shares, List<Sampler> parts) implements Sampler {
        @Override
        public double draw(Run run) {
            return parts.get(pick(shares, run)).draw(run);
        }

        static int pick(List<Double> shares, Run run) {
            double left = run.random().uniform() - shares.get(0);
            int part = 0;
            while (left > 0 && part + 1 < shares.size()) {
                left -= shares.get(++part);
            }
            return part;
        }
    }

    /** All copies of a shared unit are the same one. */
    record Shared(int index, Sampler unit) implements Sampler {
        @Override
        public double draw(Run run) {
            return run.shared(index, unit);
        }

        @Override
        public double extreme(Run run, long copies, End end) {
            return draw(run);
        }
    }
}
