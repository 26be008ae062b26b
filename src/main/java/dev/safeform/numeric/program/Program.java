package dev.safeform.numeric.program;

import dev.safeform.numeric.quadrature.Interpolation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A list of instructions with no branches, each of which names earlier ones by position. The evaluator runs it and the
 * exporters write it out. Programs are told apart by identity; a body used twice is one object.
 */
public final class Program {
    /** What {@link Opcode#UNDERFLOW} is in doubles. */
    public static final double UNDERFLOW = 1e-305;

    /** One operation. {@link Opcode} says which have a constant or a body. */
    public record Instruction(
            Opcode code,
            List<Integer> args,
            double constant,
            @Nullable Program body,
            @Nullable Detail detail) {
        static Instruction of(double constant) {
            return new Instruction(Opcode.CONSTANT, List.of(), constant, null, null);
        }
    }

    private final List<Instruction> instructions;
    private final List<Integer> outputs;
    private final boolean nested;
    private final Interpolation narrowTable = new Interpolation(UNDERFLOW);
    private final Interpolation wideTable = new Interpolation(0);

    private Program(List<Instruction> instructions, List<Integer> outputs, boolean nested) {
        this.instructions = List.copyOf(instructions);
        this.outputs = outputs;
        this.nested = nested;
    }

    /** Orders the operations that the outputs need. {@code bodies} holds the programs made so far for inner ones. */
    public static Program of(List<Op> outputs, Map<List<Op>, Program> bodies, boolean nested) {
        List<Instruction> instructions = new ArrayList<>();
        Map<Op, Integer> positions = new HashMap<>();
        Deque<Op> pending =
                new ArrayDeque<>(outputs.stream().map(Program::plain).toList());
        while (!pending.isEmpty()) {
            Op op = pending.getFirst();
            int waiting = pending.size();
            for (int i = op.args().size() - 1; i >= 0; i--) {
                if (!positions.containsKey(plain(op.arg(i)))) {
                    pending.push(plain(op.arg(i)));
                }
            }
            if (pending.size() == waiting && positions.putIfAbsent(pending.pop(), instructions.size()) == null) {
                if (!op.body().isEmpty() && !bodies.containsKey(op.body())) {
                    bodies.put(op.body(), of(op.body(), bodies, true));
                }
                instructions.add(
                        op.code() == Opcode.TIME_ROUNDING
                                ? Instruction.of(nested ? 0 : 1)
                                : new Instruction(
                                        op.code(),
                                        find(op.args(), positions),
                                        op.constant(),
                                        bodies.get(op.body()),
                                        op.detail()));
            }
        }
        return new Program(instructions, find(outputs, positions), nested);
    }

    private static List<Integer> find(List<Op> ops, Map<Op, Integer> positions) {
        return ops.stream()
                .map(op -> Objects.requireNonNull(positions.get(plain(op))))
                .toList();
    }

    /** An operation without the hints for differentiation around it. */
    private static Op plain(Op op) {
        return op.code() == Opcode.PAIRED || op.code() == Opcode.STEERED ? plain(op.arg(0)) : op;
    }

    /** This program with values for its arguments. {@code bound} holds the bodies that have been given them so far. */
    public Program with(double[] arguments, Map<Program, Program> bound) {
        Program result = bound.get(this);
        if (result == null) {
            result = new Program(
                    instructions.stream()
                            .map(step -> step.code == Opcode.ARGUMENT
                                    ? Instruction.of(arguments[(int) step.constant])
                                    : step.body == null
                                            ? step
                                            : new Instruction(
                                                    step.code,
                                                    step.args,
                                                    step.constant,
                                                    step.body.with(arguments, bound),
                                                    step.detail))
                            .toList(),
                    outputs,
                    nested);
            bound.put(this, result);
        }
        return result;
    }

    /** This program with other instructions as its outputs. */
    public Program showing(List<Integer> positions) {
        return new Program(instructions, positions, nested);
    }

    public List<Instruction> instructions() {
        return instructions;
    }

    /** The positions of the instructions that give the results. */
    public List<Integer> outputs() {
        return outputs;
    }

    /** Whether this is the body of an instruction, and so runs many times for each point. */
    public boolean isNested() {
        return nested;
    }

    public Interpolation table(boolean wide) {
        return wide ? wideTable : narrowTable;
    }
}
