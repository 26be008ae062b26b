package dev.safeform.derive.chain;

import dev.safeform.derive.chain.Dynamics.Step;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Generator;
import dev.safeform.expr.Generator.Move;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * Every state that a structure can reach.
 *
 * @param names those of the chain's states from 1 on
 */
public record Exploration(Generator chain, IntFunction<String> names) {
    /** A move costs in proportion to the kinds of member, and past so many it counts as several. */
    private static final double KINDS_IN_A_MOVE = 30;

    /** For a lifetime all states that are down are one, which is never left. */
    static Exploration of(Dynamics dynamics, boolean lifetime, int kinds) {
        Numbering<Integer> up = new Numbering<>();
        Numbering<Integer> down = new Numbering<>();
        Map<Integer, Integer> numbers = new HashMap<>();
        Deque<Integer> pending = new ArrayDeque<>();
        // Until the up states are counted, those that are down have numbers below that of the start.
        Function<Integer, Integer> numbered = state -> {
            boolean isUp = dynamics.isUp(state);
            if (isUp || !lifetime) {
                pending.addLast(state);
            }
            return isUp ? up.of(state) + 1 : lifetime ? Generator.LOST : -2 - down.of(state);
        };
        List<Move> moves = new ArrayList<>();
        BiConsumer<Integer, List<Step>> add = (from, steps) -> {
            Map<Integer, Expr> rates = new LinkedHashMap<>();
            steps.stream()
                    .filter(step -> !step.rate().isZero())
                    .forEach(
                            step -> rates.merge(numbers.computeIfAbsent(step.to(), numbered), step.rate(), Expr::plus));
            rates.forEach((to, rate) -> moves.add(new Move(from, to, rate)));
        };
        add.accept(Generator.START, dynamics.start());
        double work = 0;
        while (!pending.isEmpty()) {
            Interruption.check();
            int state = pending.removeFirst();
            List<Step> steps = dynamics.steps(state);
            work += steps.size() * Math.max(1, kinds / KINDS_IN_A_MOVE);
            add.accept(numbers.get(state), steps);
            requireFew(up.size() + down.size(), work);
        }
        IntUnaryOperator last = number -> number < Generator.START ? up.size() - 1 - number : number;
        return new Exploration(
                new Generator(
                        up.size(),
                        moves.stream()
                                .map(move ->
                                        new Move(last.applyAsInt(move.from()), last.applyAsInt(move.to()), move.rate()))
                                .toList()),
                state -> dynamics.describe(state <= up.size() ? up.get(state - 1) : down.get(state - up.size() - 1)));
    }

    static void requireFew(double states, double moves) {
        if (states > (double) Limit.CHAIN_STATES.most() || moves > (double) Limit.CHAIN_LINES.most()) {
            throw Refusal.inexact(
                    null,
                    "the chain of the members' states is past the limit of " + Limit.CHAIN_STATES.describe()
                            + ", or has too many moves");
        }
    }
}
