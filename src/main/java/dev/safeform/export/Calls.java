package dev.safeform.export;

import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How the functions of one file call one another.
 *
 * @param unit the name of the class, the function or the prefix
 * @param context what every function is handed after its own arguments: {@code kept}, the values of the kept
 *     parameters, and {@code memo}, the inner integrals known so far, where there are any
 */
record Calls(String unit, List<String> context) {
    static Calls of(String unit, KeptParameters kept, Set<Program> programs) {
        List<String> context = new ArrayList<>();
        if (!kept.isEmpty()) {
            context.add("kept");
        }
        if (holds(programs.stream().filter(Program::isNested), Opcode.FUNCTION)) {
            context.add("memo");
        }
        return new Calls(unit, List.copyOf(context));
    }

    /** The programs, and every body that they call. */
    static Set<Program> reached(List<Program> programs) {
        Set<Program> seen = new HashSet<>(programs);
        Deque<Program> pending = new ArrayDeque<>(programs);
        while (!pending.isEmpty()) {
            for (Program.Instruction instruction : pending.pop().instructions()) {
                if (instruction.body() != null && seen.add(instruction.body())) {
                    pending.push(instruction.body());
                }
            }
        }
        return seen;
    }

    static boolean holds(Stream<Program> programs, Opcode code) {
        return programs.flatMap(program -> program.instructions().stream())
                .anyMatch(instruction -> instruction.code() == code);
    }

    boolean remembers() {
        return context.contains("memo");
    }

    /** What follows the other arguments in a call. */
    String passed() {
        return context.stream().map(name -> ", " + name).collect(Collectors.joining());
    }
}
