package dev.safeform.syntax;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.syntax.generated.SafeformLexer;
import dev.safeform.syntax.generated.SafeformParser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;

/** Words a syntax error: what was expected, what was found, and a likely mend. */
record SyntaxErrors(Source source, List<Token> tokens) {
    private static final List<String> DECLARING =
            List.of("title", "states", "critical", "risk", "time", "param", "shared", "component", "block", "system");
    private static final List<String> CLAUSES = List.of("mode", "probability", "initial", "sojourn", "mean", "sharing");

    static boolean endsOperand(Token token) {
        String text = token.getText();
        return token.getType() == SafeformLexer.NUMBER || text.equals(")") || text.equals("]") || isWord(token);
    }

    private static boolean isWord(Token token) {
        int first = token.getText().codePointAt(0);
        return Character.isLetter(first) || first == '_';
    }

    Refusal explain(RecognitionException cause) {
        if (tokens.isEmpty()) {
            return new Refusal(
                    new Span(source, 1, 1, 1),
                    "expected a value, but found nothing",
                    "write a number or an expression");
        }
        int index = cause.getOffendingToken().getType() == Token.EOF
                ? tokens.size()
                : cause.getOffendingToken().getTokenIndex();
        boolean atEnd = index == tokens.size();
        Token found = tokens.get(Math.min(index, tokens.size() - 1));
        Span span = TreeBuilder.span(source, found);
        if (!atEnd && found.getType() == SafeformLexer.STRAY) {
            return stray(found.getText(), span);
        }
        String but = atEnd ? " after `" + found.getText() + "`" : ", but found `" + found.getText() + "`";
        if (index == 0) {
            return cause.getCtx() instanceof SafeformParser.ModelContext
                    ? declaration(span, found, but)
                    : new Refusal(span, "expected a value" + but, "");
        }
        Token before = tokens.get(index - 1);
        if (found.getText().equals(",")
                && before.getType() == SafeformLexer.NUMBER
                && index + 1 < tokens.size()
                && tokens.get(index + 1).getType() == SafeformLexer.NUMBER) {
            return decimalComma(before, tokens.get(index + 1));
        }
        if (index >= 2
                && !atEnd
                && found.getType() == SafeformLexer.NUMBER
                && before.getText().equals(",")
                && tokens.get(index - 2).getType() == SafeformLexer.NUMBER) {
            return decimalComma(tokens.get(index - 2), found);
        }
        Optional<Refusal> header = header(index, span, but);
        if (header.isPresent()) {
            return header.get();
        }
        if (!endsOperand(before)
                && before.getType() != SafeformLexer.STRING
                && !before.getText().matches("[{}]")) {
            return new Refusal(
                    span,
                    "expected a value or a name" + but,
                    found.getText().equals("*") && before.getText().equals("*")
                            ? "a power is written with `^`"
                            : "something is missing after `" + before.getText() + "`");
        }
        if (!atEnd && found.getType() == SafeformLexer.SHARING) {
            return new Refusal(
                    span,
                    "expected a structure call before `sharing`",
                    "write it like `parallel(3 * part) sharing equal`");
        }
        return afterOperand(index, span, but, found);
    }

    /** Errors in the first few tokens of a declaration, where the form is fixed. */
    private Optional<Refusal> header(int index, Span span, String but) {
        int start = tokens.get(0).getType() == SafeformLexer.SHARED ? 1 : 0;
        int type = tokens.get(Math.min(start, tokens.size() - 1)).getType();
        boolean named = type == SafeformLexer.COMPONENT
                || type == SafeformLexer.BLOCK
                || type == SafeformLexer.SYSTEM
                || type == SafeformLexer.PARAM;
        String expected = "";
        String mend = "write it like `"
                + tokens.get(Math.min(start, tokens.size() - 1)).getText() + " name = …`";
        if (start == 1 && index == 1) {
            expected = "`component` or `block`";
            mend = "only these two can be shared";
        } else if (type == SafeformLexer.TITLE && index == 1) {
            expected = "a title in double quotes";
            mend = "write it like `title \"Pump skid\"`";
        } else if (type == SafeformLexer.STATES && index <= 3) {
            expected = "a range of states";
            mend = "write it like `states 0..3`";
        } else if (named && index <= start + 2) {
            expected = index == start + 1 ? "a name" : "`=`";
        }
        return expected.isEmpty()
                ? Optional.empty()
                : Optional.of(new Refusal(span, "expected " + expected + but, mend));
    }

    private Refusal afterOperand(int index, Span span, String but, Token found) {
        Deque<Token> open = new ArrayDeque<>();
        for (Token token : tokens.subList(0, index)) {
            if (token.getText().matches("[(\\[{]")) {
                open.push(token);
            } else if (token.getText().matches("[)\\]}]")) {
                open.poll();
            }
        }
        if (open.isEmpty()) {
            return declaration(span, found, but);
        }
        String bracket = open.getFirst().getText();
        String closing = bracket.equals("(") ? ")" : bracket.equals("[") ? "]" : "}";
        String unclosed = "the `" + bracket + "` on line " + open.getFirst().getLine() + " is not closed";
        if (bracket.equals("{")) {
            Token word = index < tokens.size() && isWord(tokens.get(index - 1)) ? tokens.get(index - 1) : found;
            String mend =
                    index == tokens.size() ? unclosed : "an operation holds `mode name = …` and `from -> to …` lines";
            return new Refusal(
                    span,
                    "expected a mode, a transition or `}`" + but,
                    Spelling.suggest(word.getText(), CLAUSES, mend));
        }
        boolean operand =
                index < tokens.size() && endsOperand(found) && !found.getText().matches("[)\\]]");
        return new Refusal(
                span,
                "expected `,` or `" + closing + "`" + but,
                operand ? "put a comma or an operator before it" : unclosed);
    }

    private static Refusal declaration(Span span, Token found, String but) {
        List<String> words =
                Stream.concat(DECLARING.stream(), Stream.of("sharing")).toList();
        String mend = found.getText().matches("[)\\]}]")
                ? "this bracket was never opened"
                : "a declaration begins with " + String.join(", ", DECLARING);
        return new Refusal(
                span,
                "expected an operator or a new declaration" + but,
                Spelling.suggest(found.getText(), words, mend));
    }

    private Refusal decimalComma(Token whole, Token fraction) {
        Span span = TreeBuilder.span(source, whole).through(TreeBuilder.span(source, fraction));
        return new Refusal(
                span,
                "expected one number, but a comma always separates",
                "did you mean " + whole.getText() + "." + fraction.getText() + "?");
    }

    private static Refusal stray(String text, Span span) {
        String mend =
                switch (text) {
                    case "\"", "“", "”", "„" -> "close the quotation on the same line";
                    case "'", "‘", "’" -> "text goes in double quotes";
                    case ";" -> "declarations need no separator, and arguments take a comma";
                    case "%" -> "write a fraction, such as 0.05 for 5%; a comment starts with #";
                    case "." -> "a decimal point needs a digit after it";
                    case "²", "³" -> "a power is written with `^`";
                    default -> "remove it";
                };
        int point = text.codePointAt(0);
        String shown = point > ' ' && !Character.isISOControl(point)
                ? "`" + text + "`"
                : String.format(Locale.ROOT, "U+%04X", point);
        return new Refusal(span, "unexpected character " + shown, mend);
    }
}
