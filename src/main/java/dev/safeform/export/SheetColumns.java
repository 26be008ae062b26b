package dev.safeform.export;

import dev.safeform.diagnostic.Spelling;
import dev.safeform.export.KeptParameters.Bound;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.program.Program.Instruction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays a program out in the columns of a sheet: first its outputs, then the steps that they share or that are long. */
final class SheetColumns {
    /** Stands for the number of the row in a formula. */
    static final String ROW = "#";

    private static final int MOST_INLINED = 12;
    private static final Set<Opcode> REPEAT_NO_ARGUMENT = EnumSet.of(
            Opcode.ADD,
            Opcode.SUBTRACT,
            Opcode.MULTIPLY,
            Opcode.IF_LESS,
            Opcode.POWER,
            Opcode.EXP,
            Opcode.FLOOR,
            Opcode.LOG_GAMMA);

    private final Program program;
    /** The instruction in each column. */
    private final List<Integer> positions;

    private final List<String> formulas;

    /** {@code places} gives the sheet's column for each of these, counted from 0. The time is in column A. */
    SheetColumns(Dialect dialect, KeptParameters kept, Bound bound, IntUnaryOperator places) {
        this.program = bound.program();
        this.positions = Stream.concat(program.outputs().stream(), steps()).toList();
        Expressions expressions = expressions(dialect, kept, bound);
        String[] texts = new String[positions.size()];
        IntStream.range(0, texts.length)
                .boxed()
                .sorted(Comparator.comparing(positions::get))
                .forEach(column -> {
                    texts[column] = expressions.text(positions.get(column));
                    if (!program.instructions()
                            .get(positions.get(column))
                            .args()
                            .isEmpty()) {
                        expressions.name(positions.get(column), Spelling.column(places.applyAsInt(column)) + ROW);
                    }
                });
        this.formulas = List.of(texts);
    }

    /** Writes the program's expressions with the names of the parameters' cells. */
    static Expressions expressions(Dialect dialect, KeptParameters kept, Bound bound) {
        Expressions expressions = new Expressions(
                dialect,
                StateRange.of(bound),
                new StatementPlan(bound.program()),
                instruction -> {
                    throw new IllegalArgumentException("a sheet has no " + instruction.code());
                },
                new Calls("", List.of()));
        List<Instruction> instructions = bound.program().instructions();
        for (int i = 0; i < instructions.size(); i++) {
            if (instructions.get(i).code() == Opcode.ARGUMENT) {
                expressions.name(i, kept.variable(bound.slot(i)));
            } else if (instructions.get(i).code() == Opcode.TIME) {
                expressions.name(i, "$A" + ROW);
            }
        }
        return expressions;
    }

    private Stream<Integer> steps() {
        List<Instruction> instructions = program.instructions();
        int[] uses = new int[instructions.size()];
        int[] weight = new int[instructions.size()];
        boolean[] timed = new boolean[instructions.size()];
        for (int i = 0; i < uses.length; i++) {
            Instruction instruction = instructions.get(i);
            timed[i] = instruction.code() == Opcode.TIME
                    || instruction.args().stream().anyMatch(arg -> timed[arg]);
            boolean once = REPEAT_NO_ARGUMENT.contains(instruction.code())
                    || (instruction.code() == Opcode.DIVIDE
                            && !timed[instruction.args().get(1)]);
            instruction.args().forEach(arg -> uses[arg] += once ? 1 : 2);
        }
        List<Integer> steps = new ArrayList<>();
        for (int i = 0; i < uses.length; i++) {
            Instruction instruction = instructions.get(i);
            int total = (REPEAT_NO_ARGUMENT.contains(instruction.code())
                                    || instruction.args().isEmpty()
                            ? 1
                            : MOST_INLINED / 2)
                    + instruction.args().stream().mapToInt(arg -> weight[arg]).sum();
            boolean output = program.outputs().contains(i);
            boolean step = !output && !instruction.args().isEmpty() && (uses[i] > 1 || total > MOST_INLINED);
            weight[i] = output || step ? 1 : total;
            if (step) {
                steps.add(i);
            }
        }
        return steps.stream();
    }

    List<String> formulas() {
        return formulas;
    }

    /** The program that gives the value of each column. */
    Program values() {
        return program.showing(positions);
    }
}
