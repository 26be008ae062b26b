package dev.safeform.numeric.chain;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Generator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The states of a chain that can be reached and can still be up, numbered from 0 as a search from the start finds them.
 * What goes to any other state is lost.
 */
public final class Rates {
    final int size;
    final boolean[] up;
    final double[] start;
    final double lostAtStart;

    /** By state: the rate of being lost, and that of all moves together. */
    final double[] exit;

    final double[] total;

    /** By state: where its other moves lead, and their rates. */
    final int[][] targets;

    final double[][] rates;

    /** The rate of the steps of uniformisation. It is twice the fastest, so that no chance of staying cancels. */
    final double pace;

    private final double[] crossing;

    /** A move between states that are numbered as in {@link Generator}. */
    public record Move(int from, int to, double rate) {}

    public Rates(int upStates, List<Move> given) {
        List<Move> moves = given.stream().filter(move -> move.rate > 0).toList();
        Map<Integer, List<Move>> leaving = moves.stream().collect(Collectors.groupingBy(Move::from));
        Map<Integer, List<Move>> entering = moves.stream().collect(Collectors.groupingBy(Move::to));
        Set<Integer> live = reached(IntStream.rangeClosed(1, upStates).boxed().toList(), entering, Move::from);
        List<Integer> states = reached(List.of(Generator.START), leaving, Move::to).stream()
                .filter(state -> state > Generator.LOST && live.contains(state))
                .toList();
        Map<Integer, Integer> numbers = new HashMap<>();
        states.forEach(state -> numbers.put(state, numbers.size()));
        size = states.size();
        up = new boolean[size];
        start = new double[size];
        exit = new double[size];
        total = new double[size];
        crossing = new double[size];
        targets = new int[size][];
        rates = new double[size][];
        double lost = 0;
        for (Move move : leaving.getOrDefault(Generator.START, List.of())) {
            Integer to = numbers.get(move.to);
            if (to == null) {
                lost += move.rate;
            } else {
                start[to] += move.rate;
            }
        }
        lostAtStart = lost;
        for (int i = 0; i < size; i++) {
            up[i] = states.get(i) <= upStates;
            List<Move> own = leaving.getOrDefault(states.get(i), List.of());
            List<Move> kept = own.stream()
                    .filter(move -> move.to != move.from && numbers.containsKey(move.to))
                    .toList();
            targets[i] = kept.stream()
                    .mapToInt(move -> numbers.getOrDefault(move.to, 0))
                    .toArray();
            rates[i] = kept.stream().mapToDouble(Move::rate).toArray();
            for (Move move : own) {
                exit[i] += numbers.containsKey(move.to) ? 0 : move.rate;
                total[i] += move.to == move.from ? 0 : move.rate;
                crossing[i] += (move.to > Generator.LOST && move.to <= upStates) == up[i] ? 0 : move.rate;
            }
        }
        pace = 2 * Arrays.stream(total).max().orElse(0);
    }

    /** The chain of a concrete tree with no parameter. */
    public static Rates of(Generator chain, ToDoubleFunction<Expr> value) {
        Map<Expr, Double> known = new HashMap<>();
        return new Rates(
                chain.up(),
                chain.moves().stream()
                        .map(move -> new Move(
                                move.from(), move.to(), known.computeIfAbsent(move.rate(), value::applyAsDouble)))
                        .toList());
    }

    private static Set<Integer> reached(List<Integer> from, Map<Integer, List<Move>> moves, ToIntFunction<Move> end) {
        Set<Integer> seen = new LinkedHashSet<>(from);
        Deque<Integer> pending = new ArrayDeque<>(from);
        while (!pending.isEmpty()) {
            for (Move move : moves.getOrDefault(pending.removeFirst(), List.of())) {
                if (seen.add(end.applyAsInt(move))) {
                    pending.addLast(end.applyAsInt(move));
                }
            }
        }
        return seen;
    }

    long entries() {
        return size + Arrays.stream(targets).mapToLong(row -> row.length).sum();
    }

    /** One step of uniformisation. It returns the mass that is lost. */
    double step(double[] before, double[] after) {
        Arrays.fill(after, 0);
        double lost = 0;
        for (int i = 0; i < size; i++) {
            if (before[i] >= Masses.NEGLIGIBLE) {
                after[i] += before[i] * (1 - total[i] / pace);
                lost += before[i] * (exit[i] / pace);
                for (int k = 0; k < targets[i].length; k++) {
                    after[targets[i][k]] += before[i] * (rates[i][k] / pace);
                }
            }
        }
        return lost;
    }

    /** The sums over the chances e^logScale·mass of the states, beside a mass that is lost. */
    Masses summed(double[] mass, double logScale, double lost, Masses into) {
        double working = 0;
        double failed = 0;
        double failing = 0;
        double returning = 0;
        for (int i = 0; i < size; i++) {
            if (up[i]) {
                working += mass[i];
                failing += mass[i] * (crossing[i] / pace);
            } else {
                failed += mass[i];
                returning += mass[i] * (crossing[i] / pace);
            }
        }
        double flow = logScale + Math.log(pace);
        return into.set(
                logScale + Math.log(working),
                Masses.added(Math.log(lost), logScale + Math.log(failed)),
                pace == 0 ? Double.NEGATIVE_INFINITY : flow + Math.log(failing),
                pace == 0 ? Double.NEGATIVE_INFINITY : flow + Math.log(returning));
    }
}
