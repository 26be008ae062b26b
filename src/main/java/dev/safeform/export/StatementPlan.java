package dev.safeform.export;

import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.program.Program.Instruction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides which instructions of a program get a statement, and cuts a long list of statements into chunks that any
 * compiler takes. A value that outlives its chunk has a cell in the array {@code work}.
 */
final class StatementPlan {
    /** The most operations and operands that are written as part of another expression. */
    private static final int MOST_INLINED = 9;
    /** Keeps a chunk below the 8,000 bytes up to which Java compiles a method to machine code. */
    private static final int CHUNK = 1200;
    /** A routine with more arguments than this takes them from {@code work}. */
    private static final int MOST_ARGUMENTS = 400;

    /** Computes an instruction or, if {@code argument} is not negative, stores that argument of it. */
    record Step(int position, int argument) {}

    private final List<Instruction> instructions;
    private final int[] weight;
    private final boolean[] stated;
    private final List<List<Step>> chunks = new ArrayList<>();
    private final Map<Integer, Integer> cells = new HashMap<>();
    private final Map<Integer, Integer> argumentCells = new HashMap<>();
    private int size;
    private int room;

    StatementPlan(Program program) {
        instructions = program.instructions();
        weight = new int[instructions.size()];
        stated = new boolean[instructions.size()];
        int[] uses = new int[instructions.size()];
        instructions.forEach(instruction -> instruction.args().forEach(arg -> uses[arg]++));
        program.outputs().forEach(output -> uses[output]++);
        chunks.add(new ArrayList<>());
        room = CHUNK;
        for (int position = 0; position < uses.length; position++) {
            place(position, uses[position], program.outputs().contains(position));
        }
        if (chunks.size() > 1) {
            allot(program.outputs());
        }
    }

    private void place(int position, int uses, boolean output) {
        Instruction instruction = instructions.get(position);
        List<Integer> args = instruction.args();
        int total = 1 + args.stream().mapToInt(arg -> weight[arg]).sum();
        if (args.size() > MOST_ARGUMENTS) {
            chunks.add(new ArrayList<>());
            argumentCells.put(position, size);
            size += args.size();
            for (int i = 0; i < args.size(); i++) {
                add(new Step(position, i), weight[args.get(i)]);
            }
        }
        stated[position] = instruction.code() == Opcode.ARGUMENT
                || (!args.isEmpty() && (uses > 1 || total > MOST_INLINED * (output ? 2 : 1)));
        weight[position] = stated[position] ? 1 : total;
        if (stated[position]) {
            add(new Step(position, -1), argumentCells.containsKey(position) ? 1 : total);
        }
    }

    private void add(Step step, int cost) {
        if (cost >= room) {
            chunks.add(new ArrayList<>());
            room = CHUNK;
        }
        room -= cost + 1;
        chunks.get(chunks.size() - 1).add(step);
    }

    /** A cell is free again after the last chunk that reads it. */
    private void allot(List<Integer> outputs) {
        int[] lastRead = new int[instructions.size()];
        for (int chunk = 0; chunk < chunks.size(); chunk++) {
            for (Step step : chunks.get(chunk)) {
                List<Integer> args = instructions.get(step.position).args();
                read(step.argument < 0 ? args : List.of(args.get(step.argument)), chunk, lastRead);
            }
        }
        read(outputs, chunks.size(), lastRead);
        Map<Integer, List<Integer>> ending = new HashMap<>();
        Deque<Integer> free = new ArrayDeque<>();
        for (int chunk = 0; chunk < chunks.size(); chunk++) {
            for (Step step : chunks.get(chunk)) {
                if (step.argument < 0 && lastRead[step.position] > chunk) {
                    int cell = free.isEmpty() ? size++ : free.pop();
                    cells.put(step.position, cell);
                    ending.computeIfAbsent(lastRead[step.position], key -> new ArrayList<>())
                            .add(cell);
                }
            }
            free.addAll(ending.getOrDefault(chunk, List.of()));
        }
    }

    private void read(List<Integer> positions, int chunk, int[] lastRead) {
        for (int position : positions) {
            lastRead[position] = chunk;
            if (!stated[position]) {
                read(instructions.get(position).args(), chunk, lastRead);
            }
        }
    }

    List<List<Step>> chunks() {
        return chunks;
    }

    /** Whether the program fits into one expression, once its arguments have been read. */
    boolean isOneExpression() {
        return chunks.size() == 1
                && chunks.get(0).stream()
                        .allMatch(step -> instructions.get(step.position).code() == Opcode.ARGUMENT);
    }

    /** The cell of an instruction's value, or −1 if it needs none. */
    int cell(int position) {
        return cells.getOrDefault(position, -1);
    }

    /** The first cell of an instruction's arguments, or −1 if they are passed directly. */
    int argumentCell(int position) {
        return argumentCells.getOrDefault(position, -1);
    }

    /** The length of {@code work}. */
    int size() {
        return size;
    }
}
