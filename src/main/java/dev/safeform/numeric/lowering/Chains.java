package dev.safeform.numeric.lowering;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Generator;
import dev.safeform.expr.Generator.Move;
import dev.safeform.expr.PhaseType;
import dev.safeform.expr.Term;
import dev.safeform.expr.ValueKind;
import dev.safeform.numeric.chain.Rates;
import dev.safeform.numeric.chain.Transient;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Ops;
import dev.safeform.numeric.program.Tabulated;
import dev.safeform.rule.RepairRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** Lowers Markov chains, and members that are repaired. */
record Chains(Ops ops, Lowering lowering, Target target, Measurements measurements) {
    /** Beside log-odds of this size, rough ones have all their digits. */
    private static final double VAST = 1e15;

    Chance chain(Generator chain, Expr at) {
        Op time = lowering.value(at);
        if (target == Target.SHEET) {
            return new WithoutLoops(ops, lowering).chain(chain, time);
        }
        Chance chance = Chance.ofLogOdds(ops, logOdds(chain, ops.log(time)));
        // At t = 0 the odds have no slope.
        Map<Integer, List<Move>> failing = chain.transitions().stream()
                .filter(move -> !chain.isUp(move.to()))
                .collect(Collectors.groupingBy(Move::from));
        Op first = chain.starts().stream()
                .filter(start -> chain.isUp(start.to()))
                .flatMap(start -> failing.getOrDefault(start.to(), List.of()).stream()
                        .map(move -> lowering.value(start.rate().times(move.rate()))))
                .reduce(ops.zero, ops::add);
        return Chance.steered(
                ops,
                chance.up(),
                chance.down(),
                ops.one,
                ops.ifLess(ops.zero, time, chance.down(), ops.multiply(first, time)));
    }

    private Op logOdds(Generator chain, Op logTime) {
        if (target == Target.EVALUATOR) {
            Transient kernel =
                    new Transient(Rates.of(chain, rate -> lowering.value(rate).constant()));
            Tabulated odds = new Tabulated(
                    kernel::logOdds,
                    x -> kernel.isRough(x) && kernel.logOdds(x) > -VAST ? Double.NaN : kernel.logOdds(x));
            Tabulated slope = new Tabulated(kernel::slope, x -> kernel.isRough(x) ? Double.NaN : kernel.slope(x));
            return ops.apply(Opcode.STEERED, ops.tabulated(odds, logTime), ops.tabulated(slope, logTime), logTime);
        }
        Limit.EXPORTED_STATES.check(chain.size(), "call the Java API, or tabulate it with `eval`");
        List<Op> args = new ArrayList<>(List.of(logTime, ops.constant(chain.size()), ops.constant(chain.up())));
        chain.moves()
                .forEach(move -> args.addAll(
                        List.of(ops.constant(move.from()), ops.constant(move.to()), lowering.value(move.rate()))));
        return ops.apply(Opcode.STEERED, ops.apply(Opcode.CHAIN, args), ops.apply(Opcode.CHAIN_SLOPE, args), logTime);
    }

    /** Stages whose arguments are their rates times one function of t. */
    Chance stages(List<Term> kinds) {
        Expr at = Exprs.product(Exprs.parts(ValueKind.MUL, kinds.get(0).chance()).stream()
                .filter(Expr::hasTime)
                .toList());
        List<Term> scaled = kinds.stream()
                .map(kind -> kind.map(x -> x.over(at).times(Exprs.T)))
                .toList();
        return chain(
                PhaseType.of(Term.node(ChanceKind.PHASES, List.of(), scaled)).orElseThrow(), at);
    }

    Chance repaired(Expr node) {
        Generator chain = RepairRule.chain(node).orElse(null);
        if (chain != null) {
            List<Move> moves = chain.transitions();
            return chain.size() == 2 && moves.size() == 2 && chain.starts().size() == 1 && chain.up() == 1
                    ? alternating(
                            lowering.value(moves.get(0).rate()),
                            lowering.value(moves.get(1).rate()),
                            lowering.value(node.at()))
                    : chain(chain, node.at());
        }
        if (target != Target.EVALUATOR) {
            throw new Refusal(
                    "a repaired member has a law that is not exponential, so its availability over time cannot be exported",
                    "tabulate it with `availability`");
        }
        DoubleUnaryOperator renewal = measurements.unavailability(node.arg(Arg.CURVE), node.arg(Arg.REPAIR));
        Op down = ops.tabulated(new Tabulated(renewal, renewal), lowering.value(node.at()));
        return new Chance(ops.subtract(ops.one, down), down, null, null);
    }

    /** U = λ/(λ + μ)·(1 − e^{−(λ+μ)·t}). */
    private Chance alternating(Op failure, Op repair, Op time) {
        Op both = ops.add(failure, repair);
        Op down = ops.ifLess(ops.zero, both, ops.divide(failure, both), ops.zero);
        Op up = ops.ifLess(ops.zero, both, ops.divide(repair, both), ops.one);
        Chance fading = Chance.ofLog(ops, ops.negate(ops.multiply(both, time)));
        return Chance.paired(ops, ops.add(up, ops.multiply(down, fading.up())), ops.multiply(down, fading.down()));
    }
}
