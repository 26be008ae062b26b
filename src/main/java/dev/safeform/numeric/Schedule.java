package dev.safeform.numeric;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Gives each instruction of a program a register, reusing those whose value is no longer needed. */
final class Schedule {
    /**
     * An instruction with registers for arguments.
     *
     * @param factor for a product with a constant, that constant, and then there is one operand; otherwise NaN
     * @param twin for exp or 1 − exp, the register for the other of the two, which is made along with it; otherwise −1
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop, and never compared.
    record Step(Program.Instruction instruction, int target, int[] operands, double factor, int twin) {}

    private final List<Program.Instruction> instructions;
    private final int[] lastUse;
    private final int[] registerOf;
    private final Deque<Integer> free = new ArrayDeque<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Integer, Double> constants = new HashMap<>();
    private int registers;

    Schedule(Program program) {
        instructions = program.instructions();
        lastUse = new int[instructions.size()];
        registerOf = new int[instructions.size()];
        Arrays.fill(registerOf, -1);
        Map<List<Object>, Integer> exponentials = new HashMap<>();
        for (int i = 0; i < instructions.size(); i++) {
            for (int arg : instructions.get(i).args()) {
                lastUse[arg] = i;
            }
            if (isExponential(i)) {
                exponentials.put(
                        List.of(instructions.get(i).code(), instructions.get(i).args()), i);
            }
        }
        program.outputs().forEach(output -> lastUse[output] = Integer.MAX_VALUE);
        for (int i = 0; i < instructions.size(); i++) {
            Program.Instruction instruction = instructions.get(i);
            if (!isConstant(i) && registerOf[i] < 0) {
                Opcode other = instruction.code() == Opcode.EXP ? Opcode.ONE_MINUS_EXP : Opcode.EXP;
                add(i, isExponential(i) ? exponentials.getOrDefault(List.of(other, instruction.args()), -1) : -1);
            }
            for (int arg : new HashSet<>(instruction.args())) {
                if (lastUse[arg] == i && !isConstant(arg)) {
                    free.push(registerOf[arg]);
                }
            }
        }
        program.outputs().forEach(this::register);
    }

    private boolean isExponential(int position) {
        return instructions.get(position).code() == Opcode.EXP
                || instructions.get(position).code() == Opcode.ONE_MINUS_EXP;
    }

    private boolean isConstant(int position) {
        return instructions.get(position).code() == Opcode.CONSTANT
                || instructions.get(position).code() == Opcode.UNDERFLOW;
    }

    private void add(int position, int twin) {
        Program.Instruction instruction = instructions.get(position);
        List<Integer> args = instruction.args();
        boolean scaling = instruction.code() == Opcode.MULTIPLY
                && instructions.get(args.get(0)).code() == Opcode.CONSTANT;
        int[] operands =
                args.stream().skip(scaling ? 1 : 0).mapToInt(this::register).toArray();
        steps.add(new Step(
                instruction,
                register(position),
                operands,
                scaling ? instructions.get(args.get(0)).constant() : Double.NaN,
                twin < 0 ? -1 : register(twin)));
    }

    /** The register of an instruction. A constant keeps one to itself, which is filled once. */
    int register(int position) {
        if (registerOf[position] < 0) {
            registerOf[position] = isConstant(position) || free.isEmpty() ? registers++ : free.pop();
            if (isConstant(position)) {
                Program.Instruction instruction = instructions.get(position);
                constants.put(
                        registerOf[position],
                        instruction.code() == Opcode.UNDERFLOW ? Program.UNDERFLOW : instruction.constant());
            }
        }
        return registerOf[position];
    }

    List<Step> steps() {
        return steps;
    }

    Map<Integer, Double> constants() {
        return constants;
    }

    int registers() {
        return registers;
    }
}
