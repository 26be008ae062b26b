package dev.safeform.export;

import dev.safeform.syntax.generated.RoutineParser.ApplicationContext;
import dev.safeform.syntax.generated.RoutineParser.BinaryContext;
import dev.safeform.syntax.generated.RoutineParser.BracketContext;
import dev.safeform.syntax.generated.RoutineParser.CallContext;
import dev.safeform.syntax.generated.RoutineParser.EntryContext;
import dev.safeform.syntax.generated.RoutineParser.ExprContext;
import dev.safeform.syntax.generated.RoutineParser.UnaryContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes the expressions of a routine in one language. Brackets stay where the routine has them.
 *
 * @param globals the names of all functions that may be handed to another
 * @param callbacks the routine's arguments that are functions
 */
record RoutineExpressions(Dialect dialect, Set<String> globals, Set<String> callbacks) {
    private static final Map<String, String> OPERATORS = Map.of("*", "multiply", "/", "over", "and", "and", "or", "or");
    private static final Map<String, String> CONSTANTS =
            Map.of("INFINITY", "infinity", "NAN", "nan", "true", "true", "false", "false");
    private static final Pattern LAST_NUMBER = Pattern.compile("(^|.* [+-] )(\\d+)");

    String text(ExprContext expr) {
        if (expr instanceof ApplicationContext application) {
            return call(application.call());
        }
        if (expr instanceof EntryContext entry) {
            return entry(entry.NAME().getText(), entry.expr());
        }
        if (expr instanceof BracketContext bracket) {
            return "(" + text(bracket.expr()) + ")";
        }
        if (expr instanceof UnaryContext unary) {
            return unary.op.getText().equals("-")
                    ? "-" + operand(unary.expr())
                    : dialect.fill("not", operand(unary.expr()));
        }
        if (expr instanceof BinaryContext binary) {
            String operator = binary.op.getText();
            return binary(operator, side(operator, binary.expr(0)), side(operator, binary.expr(1)));
        }
        String word = expr.getText();
        return CONSTANTS.containsKey(word)
                ? dialect.fill(CONSTANTS.get(word))
                : globals.contains(word)
                        ? dialect.fill("reference", dialect.global(word), "${name}")
                        : dialect.local(word);
    }

    String binary(String operator, String left, String right) {
        return OPERATORS.containsKey(operator)
                ? dialect.fill(OPERATORS.get(operator), left, right)
                : left + " " + operator + " " + right;
    }

    private String side(String operator, ExprContext expr) {
        boolean compared = operator.matches("and|or")
                && expr instanceof BinaryContext inner
                && !inner.op.getText().matches("and|or");
        return compared ? dialect.fill("comparison", text(expr)) : operand(expr);
    }

    /** In brackets if it is a function that the language writes with operators. */
    String operand(ExprContext expr) {
        String text = text(expr);
        return expr instanceof ApplicationContext && hasOuterSpace(text) ? "(" + text + ")" : text;
    }

    private static boolean hasOuterSpace(String text) {
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            depth += next == '(' || next == '[' ? 1 : next == ')' || next == ']' ? -1 : 0;
            if (next == ' ' && depth == 0) {
                return true;
            }
        }
        return false;
    }

    String entry(String list, ExprContext index) {
        return dialect.fill("entry", dialect.local(list), shifted(index, dialect.origin()));
    }

    /** A whole number plus a constant, which joins the one at its end. */
    String shifted(ExprContext number, int by) {
        Matcher last = LAST_NUMBER.matcher(text(number));
        if (!last.matches()) {
            return plus(text(number), by);
        }
        String front = last.group(1);
        int constant = Integer.parseInt(last.group(2)) * (front.endsWith("- ") ? -1 : 1) + by;
        return front.isEmpty() ? Integer.toString(constant) : plus(front.substring(0, front.length() - 3), constant);
    }

    private static String plus(String text, int constant) {
        return constant == 0 ? text : text + (constant < 0 ? " - " : " + ") + Math.abs(constant);
    }

    private String call(CallContext call) {
        String name = call.NAME().getText();
        return callbacks.contains(name)
                ? dialect.fill("apply", dialect.local(name), String.join(", ", arguments(call)))
                : dialect.call(name, arguments(call));
    }

    /** What is handed on goes with the last argument. */
    List<String> arguments(CallContext call) {
        String name = call.NAME().getText();
        List<String> arguments = new ArrayList<>();
        for (ExprContext argument : call.expr()) {
            boolean bracketed = !dialect.isCall(name)
                    && (argument instanceof ApplicationContext
                            || (name.equals("divide") && argument instanceof BinaryContext));
            String text = text(argument);
            arguments.add(bracketed && hasOuterSpace(text) ? "(" + text + ")" : text);
        }
        if (call.context != null) {
            arguments.add(arguments.remove(arguments.size() - 1) + "${kept}");
        }
        return arguments;
    }
}
