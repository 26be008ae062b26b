package dev.safeform.numeric.machine;

import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives each instruction of a program a register, reusing those whose value is no longer needed. */
final class Schedule {
    /**
     * An instruction with registers for arguments. A sum takes in the products that only it uses: with three operands it
     * is a + b·c, and with four a·b + c·d.
     *
     * @param factor for a product with a constant, that constant, and then there is one operand; otherwise NaN
     * @param twin for exp or 1 − exp, the register for the other of the two, which is made along with it; otherwise −1
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop, and never compared.
    record Step(Program.Instruction instruction, int target, int[] operands, double factor, int twin) {}

    private final List<Program.Instruction> instructions;
    private final List<List<Integer>> operands = new ArrayList<>();
    private final BitSet absorbed = new BitSet();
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
        int[] uses = new int[instructions.size()];
        Stream.concat(
                        instructions.stream().flatMap(instruction -> instruction.args().stream()),
                        program.outputs().stream())
                .forEach(arg -> uses[arg]++);
        instructions.forEach(instruction -> operands.add(
                instruction.code() == Opcode.ADD ? withProducts(instruction.args(), uses) : instruction.args()));
        Map<List<Object>, Integer> exponentials = new HashMap<>();
        for (int i = 0; i < instructions.size(); i++) {
            for (int arg : operands.get(i)) {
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
            if (!isConstant(i) && !absorbed.get(i) && registerOf[i] < 0) {
                Opcode other = instruction.code() == Opcode.EXP ? Opcode.ONE_MINUS_EXP : Opcode.EXP;
                int twin = isExponential(i) ? exponentials.getOrDefault(List.of(other, instruction.args()), -1) : -1;
                // An instruction may stand twice. A twin that is done may have given up its register.
                add(i, twin >= 0 && registerOf[twin] < 0 ? twin : -1);
            }
            for (int arg : new HashSet<>(operands.get(i))) {
                if (lastUse[arg] == i && !isConstant(arg)) {
                    free.push(registerOf[arg]);
                }
            }
        }
        program.outputs().forEach(this::register);
    }

    private List<Integer> withProducts(List<Integer> terms, int[] uses) {
        List<Integer> flat = new ArrayList<>();
        for (int term : terms) {
            if (instructions.get(term).code() == Opcode.MULTIPLY && uses[term] == 1) {
                absorbed.set(term);
                flat.addAll(instructions.get(term).args());
            } else {
                flat.add(0, term);
            }
        }
        return flat;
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
        List<Integer> args = operands.get(position);
        boolean scaling = instruction.code() == Opcode.MULTIPLY
                && instructions.get(args.get(0)).code() == Opcode.CONSTANT;
        int[] read =
                args.stream().skip(scaling ? 1 : 0).mapToInt(this::register).toArray();
        steps.add(new Step(
                instruction,
                register(position),
                read,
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
