package dev.safeform.syntax;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import dev.safeform.syntax.generated.SafeformLexer;
import dev.safeform.syntax.generated.SafeformParser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Runs the grammar. After a syntax error it goes on with the next declaration. */
public final class Parsing {
    private static final Set<Integer> NAMING = Set.of(
            SafeformLexer.PARAM,
            SafeformLexer.SHARED,
            SafeformLexer.COMPONENT,
            SafeformLexer.BLOCK,
            SafeformLexer.SYSTEM);
    private static final Set<Integer> SETTING = Set.of(
            SafeformLexer.TITLE, SafeformLexer.STATES, SafeformLexer.CRITICAL, SafeformLexer.RISK, SafeformLexer.TIME);

    private Parsing() {}

    public static Document document(Source source) {
        List<Token> tokens = tokens(source);
        TreeBuilder builder = new TreeBuilder(source);
        List<Declaration> declarations = new ArrayList<>();
        List<Message> errors = new ArrayList<>();
        try {
            declarations.addAll(builder.declarations(parse(source, tokens, SafeformParser::model)));
        } catch (Refusal whole) {
            for (List<Token> statement : statements(tokens)) {
                Interruption.check();
                try {
                    declarations.addAll(builder.declarations(parse(source, statement, SafeformParser::model)));
                } catch (Refusal refusal) {
                    errors.addAll(refusal.messages());
                    declarations.addAll(brokenNames(builder, statement));
                }
            }
            if (errors.isEmpty()) {
                throw whole;
            }
        }
        return new Document(source, List.copyOf(declarations), List.copyOf(errors), numbers(tokens));
    }

    /** One value, as given to {@code --set}. */
    public static Node value(Source source) {
        try {
            return new TreeBuilder(source)
                    .expression(
                            parse(source, tokens(source), SafeformParser::value).expression());
        } catch (Refusal refusal) {
            return new Node.Unreadable(new Span(source, 1, 1, 1), refusal.messages());
        }
    }

    private static List<Token> tokens(Source source) {
        List<Token> tokens = List.copyOf(new SafeformLexer(CharStreams.fromString(source.text())).getAllTokens());
        // Each open bracket holds the depth at which it opened; signs and powers nest until an operand ends.
        Deque<Integer> open = new ArrayDeque<>(List.of(0));
        int depth = 0;
        boolean afterOperand = false;
        for (Token token : tokens) {
            String text = token.getText();
            if (text.equals("(") || text.equals("[")) {
                open.push(++depth);
            } else if (text.equals(")") || text.equals("]")) {
                depth = open.size() > 1 ? open.pop() - 1 : 0;
            } else if (text.equals("^")
                    || (!afterOperand && (token.getType() == SafeformLexer.MINUS || text.equals("+")))) {
                depth++;
            } else if (afterOperand) {
                depth = open.getFirst();
            }
            afterOperand = SyntaxErrors.endsOperand(token);
            Limit.NESTING.check(depth, TreeBuilder.span(source, token), "name the inner parts with `block` or `param`");
        }
        return tokens;
    }

    private static <T> T parse(Source source, List<Token> tokens, Function<SafeformParser, T> rule) {
        SafeformParser parser = new SafeformParser(new CommonTokenStream(new ListTokenSource(tokens)));
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        try {
            return rule.apply(parser);
        } catch (ParseCancellationException stopped) {
            RecognitionException cause = (RecognitionException) Objects.requireNonNull(stopped.getCause());
            throw new SyntaxErrors(source, tokens).explain(cause);
        }
    }

    /** Splits the tokens where a line begins with a declaring keyword. */
    private static List<List<Token>> statements(List<Token> tokens) {
        List<List<Token>> statements = new ArrayList<>();
        int start = 0;
        for (int i = 1; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            Token before = tokens.get(i - 1);
            boolean keyword = NAMING.contains(token.getType()) || SETTING.contains(token.getType());
            boolean usedAsName = i + 1 < tokens.size()
                    && Set.of(",", ")", "[", "]", "*", "=", "->")
                            .contains(tokens.get(i + 1).getText());
            if (keyword
                    && !usedAsName
                    && token.getLine() > before.getLine()
                    && before.getType() != SafeformLexer.SHARED) {
                statements.add(tokens.subList(start, i));
                start = i;
            }
        }
        statements.add(tokens.subList(start, tokens.size()));
        return statements;
    }

    /** Whatever looks declared in a statement that does not parse. */
    private static List<Declaration> brokenNames(TreeBuilder builder, List<Token> statement) {
        List<Declaration> names = new ArrayList<>();
        for (int i = 0; i < statement.size(); i++) {
            Token token = statement.get(i);
            boolean beforeEquals =
                    i + 1 < statement.size() && statement.get(i + 1).getText().equals("=");
            if (token.getType() == SafeformLexer.STATES
                    || beforeEquals
                    || (i > 0 && NAMING.contains(statement.get(i - 1).getType()))
                    || i == 1) {
                names.add(new Declaration.Broken(builder.name(token)));
            }
        }
        return names;
    }

    private static List<String> numbers(List<Token> tokens) {
        return tokens.stream()
                .filter(token -> token.getType() == SafeformLexer.NUMBER)
                .map(TreeBuilder::digits)
                .distinct()
                .toList();
    }
}
