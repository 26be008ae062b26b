package dev.safeform.export;

import dev.safeform.export.KeptParameters.Bound;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.program.Program.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Programs that become one function: those of the states from {@code first} on, which differ only in their constants
 * and in which state's entry of a kept parameter they read.
 */
record StateRange(int first, List<Bound> states) {
    /** Keeps a shared function in one piece. */
    private static final int MOST_INSTRUCTIONS = 400;
    /** Keeps the tables of one file within what a Java class can initialise. */
    private static final int MOST_CONSTANTS = 2000;

    static StateRange of(Bound single) {
        return new StateRange(1, List.of(single));
    }

    /** Splits the states 1..z into runs of one shape. */
    static List<StateRange> runs(List<Bound> states) {
        List<StateRange> runs = new ArrayList<>();
        int start = 0;
        int constants = 0;
        while (start < states.size()) {
            int end = start + 1;
            while (end < states.size() && new StateRange(start + 1, states.subList(start, end + 1)).fits(constants)) {
                end++;
            }
            StateRange run = new StateRange(start + 1, states.subList(start, end));
            constants += run.tableSize();
            runs.add(run);
            start = end;
        }
        return runs;
    }

    private boolean fits(int constantsSoFar) {
        Bound newest = states.get(states.size() - 1);
        return size() <= MOST_INSTRUCTIONS
                && newest.program().instructions().size() == size()
                && newest.program().outputs().equals(program().outputs())
                && IntStream.range(0, size()).allMatch(position -> matches(newest, position))
                && constantsSoFar + tableSize() <= MOST_CONSTANTS;
    }

    private boolean matches(Bound other, int position) {
        Instruction own = instruction(position);
        Instruction theirs = other.program().instructions().get(position);
        if (own.code() != theirs.code() || !own.args().equals(theirs.args()) || own.body() != null) {
            return false;
        }
        return own.code() != Opcode.ARGUMENT
                || other.slot(position) == slot(position) + (moves(position) ? states.size() - 1 : 0);
    }

    private int tableSize() {
        return states.size() * columns().size();
    }

    int last() {
        return first + states.size() - 1;
    }

    Program program() {
        return states.get(0).program();
    }

    int size() {
        return program().instructions().size();
    }

    Instruction instruction(int position) {
        return program().instructions().get(position);
    }

    /** The place of an argument in the first state. */
    int slot(int position) {
        return states.get(0).slot(position);
    }

    /** Whether an argument's place moves along with the state. */
    boolean moves(int position) {
        return states.size() > 1 && states.get(1).slot(position) != slot(position);
    }

    /** The positions of the constants that differ between the states. */
    List<Integer> columns() {
        return IntStream.range(0, states.size() == 1 ? 0 : size())
                .filter(position -> instruction(position).code() == Opcode.CONSTANT
                        && states.stream()
                                        .map(state -> state.program()
                                                .instructions()
                                                .get(position)
                                                .constant())
                                        .distinct()
                                        .count()
                                > 1)
                .boxed()
                .toList();
    }
}
