package dev.safeform.export;

import dev.safeform.syntax.generated.RoutineParser.AllocationContext;
import dev.safeform.syntax.generated.RoutineParser.AssignmentContext;
import dev.safeform.syntax.generated.RoutineParser.BinaryContext;
import dev.safeform.syntax.generated.RoutineParser.BlockContext;
import dev.safeform.syntax.generated.RoutineParser.ChoiceContext;
import dev.safeform.syntax.generated.RoutineParser.ConstantsContext;
import dev.safeform.syntax.generated.RoutineParser.DeclarationContext;
import dev.safeform.syntax.generated.RoutineParser.EntryContext;
import dev.safeform.syntax.generated.RoutineParser.ExprContext;
import dev.safeform.syntax.generated.RoutineParser.FormalContext;
import dev.safeform.syntax.generated.RoutineParser.ProcedureContext;
import dev.safeform.syntax.generated.RoutineParser.RangeContext;
import dev.safeform.syntax.generated.RoutineParser.RemarkContext;
import dev.safeform.syntax.generated.RoutineParser.RepetitionContext;
import dev.safeform.syntax.generated.RoutineParser.ResultContext;
import dev.safeform.syntax.generated.RoutineParser.RoutineContext;
import dev.safeform.syntax.generated.RoutineParser.StatementContext;
import dev.safeform.syntax.generated.RoutineParser.TypeContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Writes one routine in one language, with holes for what depends on the system. */
final class RoutineWriter {
    private static final Set<String> PLAIN_TYPES = Set.of("real", "int", "bool");

    private final Dialect dialect;
    private final RoutineContext routine;
    private final RoutineExpressions expressions;
    private final boolean isProcedure;
    /** The lists that have to be released. A routine makes them outside its loops and choices. */
    private final List<String> allocated = new ArrayList<>();
    /** The index of the loop that is being written for all its values at once, if any. */
    private String everyIndex = "";

    RoutineWriter(Dialect dialect, RoutineContext routine, Set<String> globals) {
        this.dialect = dialect;
        this.routine = routine;
        this.isProcedure = routine.type().getText().equals("void");
        this.expressions = new RoutineExpressions(
                dialect,
                globals,
                routine.formal().stream()
                        .filter(formal -> Character.isUpperCase(formal.getText().charAt(0)))
                        .map(formal -> formal.NAME().getText())
                        .collect(Collectors.toSet()));
    }

    String text() {
        String formals = routine.formal().stream().map(this::formal).collect(Collectors.joining(", "))
                + (routine.context == null ? "" : "${keptFormal}");
        String name = dialect.global(routine.name.getText());
        List<String> body = lines(routine.block());
        body.addAll(isProcedure ? releases() : List.of());
        return routine.COMMENT().stream().map(line -> comment(line) + "\n").collect(Collectors.joining())
                + dialect.fill(
                        dialect.first(isProcedure ? "procedure" : "routine", "function"),
                        name,
                        formals,
                        Dialect.indented(body),
                        isProcedure ? changedList() : type(routine.type()));
    }

    /** A procedure changes its first list, and nothing changes any other argument that is a list. */
    private String changedList() {
        return dialect.local(routine.formal(0).NAME().getText());
    }

    private String formal(FormalContext formal) {
        String name = dialect.local(formal.NAME().getText());
        return formal.type().getText().equals("list")
                ? dialect.fill(isProcedure && name.equals(changedList()) ? "scratch" : "array", name)
                : dialect.fill("formal", type(formal.type()), name);
    }

    private String type(TypeContext type) {
        return PLAIN_TYPES.contains(type.getText()) ? dialect.fill(type.getText() + "Type") : type.getText();
    }

    private String comment(TerminalNode line) {
        return dialect.comment(line.getText().substring(2).strip());
    }

    private List<String> releases() {
        return allocated.stream().map(list -> dialect.fill("release", list)).toList();
    }

    private List<String> lines(BlockContext block) {
        return block.statement().stream().map(this::statement).collect(Collectors.toCollection(ArrayList::new));
    }

    private String indented(BlockContext block) {
        return Dialect.indented(lines(block));
    }

    private String statement(StatementContext statement) {
        if (statement instanceof RemarkContext remark) {
            return comment(remark.COMMENT());
        }
        if (statement instanceof AllocationContext list) {
            return allocation(list);
        }
        if (statement instanceof ConstantsContext list) {
            return dialect.fill(
                    "constants",
                    dialect.local(list.NAME().getText()),
                    list.HOLE().getText());
        }
        if (statement instanceof DeclarationContext variable) {
            return dialect.fill(
                    "declare",
                    type(variable.type()),
                    dialect.local(variable.NAME().getText()),
                    detached(variable.expr()));
        }
        if (statement instanceof AssignmentContext assignment) {
            return assignment(assignment);
        }
        if (statement instanceof ProcedureContext procedure) {
            List<String> arguments = expressions.arguments(procedure.call());
            return dialect.fill(
                    "invoke",
                    dialect.global(procedure.call().NAME().getText()),
                    arguments.get(0),
                    String.join(", ", arguments));
        }
        if (statement instanceof ChoiceContext choice) {
            return dialect.fill(
                    choice.block().size() == 1 ? "if" : "ifElse",
                    Stream.concat(
                                    Stream.of(expressions.text(choice.expr())),
                                    choice.block().stream().map(this::indented))
                            .toArray());
        }
        if (statement instanceof RepetitionContext loop) {
            return dialect.fill("while", expressions.text(loop.expr()), indented(loop.block()));
        }
        return statement instanceof RangeContext range ? range(range) : result((ResultContext) statement);
    }

    /** A value that does not change with the list that it was read from. */
    private String detached(ExprContext value) {
        return value instanceof EntryContext ? dialect.fill("copy", expressions.text(value)) : expressions.text(value);
    }

    private String allocation(AllocationContext list) {
        String name = dialect.local(list.NAME().getText());
        String key = list.length.getText().matches("\\d+") ? dialect.first("fixedList", "list") : "list";
        String giveUp = Stream.concat(
                        releases().stream(),
                        Stream.of(dialect.fill(isProcedure ? "giveUpOn" : "giveUp", changedList())))
                .collect(Collectors.joining(" "));
        if (key.equals("list") && dialect.has("release")) {
            allocated.add(name);
        }
        return dialect.fill(key, name, expressions.text(list.length), expressions.text(list.like), giveUp);
    }

    private String assignment(AssignmentContext assignment) {
        String name = assignment.NAME().getText();
        boolean entry = assignment.index != null;
        String target = entry ? expressions.entry(name, assignment.index) : dialect.local(name);
        String operator = assignment.op.getText().replace("=", "");
        String value = expressions.text(assignment.value);
        if (operator.isEmpty()) {
            return dialect.fill("assign", target, entry ? value : detached(assignment.value));
        }
        if (!entry && !everyIndex.isEmpty()) {
            return dialect.fill(operator.equals("max") ? "maxUp" : "addUp", target, value, everyIndex);
        }
        if (operator.equals("max")) {
            return dialect.fill("assign", target, dialect.fill("max", target, value));
        }
        boolean bracketed = assignment.value instanceof BinaryContext binary
                && (operator.matches("[*/]") || binary.op.getText().matches("[+-]"));
        return dialect.fill(
                entry ? "updateEntry" : "update",
                target,
                operator,
                value,
                expressions.binary(
                        operator, target, bracketed ? "(" + value + ")" : expressions.operand(assignment.value)));
    }

    private String range(RangeContext range) {
        String index = dialect.local(range.NAME().getText());
        boolean atOnce = range.kind.getText().equals("each") && dialect.has("each");
        everyIndex = atOnce ? index : "";
        String body = atOnce ? String.join("\n", lines(range.block())) : indented(range.block());
        everyIndex = "";
        return dialect.fill(
                atOnce ? "each" : range.reverse == null ? "for" : "forReverse",
                index,
                expressions.text(range.from),
                expressions.text(range.to),
                body,
                expressions.shifted(range.to, -1));
    }

    private String result(ResultContext result) {
        String key = result.getParent().equals(routine.block()) ? "return" : "returnEarly";
        String value = expressions.text(result.expr());
        if (allocated.isEmpty()) {
            return dialect.fill(key, value);
        }
        return dialect.fill("declare", type(routine.type()), "result", value) + "\n" + String.join("\n", releases())
                + "\n" + dialect.fill(key, "result");
    }
}
