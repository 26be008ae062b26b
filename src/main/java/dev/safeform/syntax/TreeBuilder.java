package dev.safeform.syntax;

import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import dev.safeform.syntax.generated.SafeformLexer;
import dev.safeform.syntax.generated.SafeformParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Turns ANTLR's parse tree into plain records. */
record TreeBuilder(Source source) {
    static Span span(Source source, Token token) {
        return new Span(
                source,
                token.getLine(),
                token.getCharPositionInLine() + 1,
                token.getStopIndex() - token.getStartIndex() + 1);
    }

    /** A number's text with a plain minus sign and a small e. */
    static String digits(Token token) {
        char[] text = token.getText().toLowerCase(Locale.ROOT).toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] < 128 ? text[i] : '-';
        }
        return new String(text);
    }

    List<Declaration> declarations(SafeformParser.ModelContext model) {
        return each(model.declaration(), this::declaration);
    }

    private Declaration declaration(SafeformParser.DeclarationContext context) {
        Node.Name keyword = keyword(context.getStart());
        if (context instanceof SafeformParser.TitleContext title) {
            return new Declaration.Label(keyword, unquoted(title.STRING().getText()));
        }
        if (context instanceof SafeformParser.TimeContext time) {
            return new Declaration.Label(
                    keyword,
                    time.name() == null
                            ? unquoted(time.STRING().getText())
                            : time.name().getText());
        }
        if (context instanceof SafeformParser.StatesContext states) {
            return new Declaration.Setting(
                    keyword,
                    states.NUMBER().stream()
                            .map(number -> literal(number.getSymbol()))
                            .toList());
        }
        if (context instanceof SafeformParser.ParamContext param) {
            return new Declaration.Parameter(
                    name(param.name()),
                    subscripts(param.subscripts()),
                    formals(param.formals()),
                    param.expression() == null ? null : expression(param.expression()),
                    param.STRING() == null ? "" : unquoted(param.STRING().getText()));
        }
        if (context instanceof SafeformParser.UnitContext unit) {
            Declaration.Sort sort =
                    unit.kind.getType() == SafeformLexer.BLOCK ? Declaration.Sort.BLOCK : Declaration.Sort.COMPONENT;
            return new Declaration.Unit(
                    keyword.span(),
                    name(unit.name()),
                    sort,
                    unit.SHARED() != null,
                    subscripts(unit.subscripts()),
                    formals(unit.formals()),
                    expression(unit.expression()));
        }
        if (context instanceof SafeformParser.SystemContext system) {
            return system.operation() == null
                    ? new Declaration.Unit(
                            keyword.span(),
                            name(system.name()),
                            Declaration.Sort.SYSTEM,
                            false,
                            List.of(),
                            List.of(),
                            expression(system.expression()))
                    : process(name(system.name()), system.operation());
        }
        return new Declaration.Setting(
                keyword, List.of(expression(context.getRuleContext(SafeformParser.ExpressionContext.class, 0))));
    }

    private Declaration process(Node.Name name, SafeformParser.OperationContext operation) {
        return new Declaration.Modes(
                name,
                operation.regime().stream()
                        .map(mode -> new Declaration.Mode(
                                indexed(mode.indexed()),
                                expression(mode.expression()),
                                clauses(mode.clause()),
                                loops(mode.loop())))
                        .toList(),
                operation.transition().stream()
                        .map(move -> new Declaration.Move(
                                indexed(move.indexed(0)),
                                indexed(move.indexed(1)),
                                clauses(move.clause()),
                                loops(move.loop())))
                        .toList());
    }

    private List<Declaration.Clause> clauses(List<SafeformParser.ClauseContext> clauses) {
        return clauses.stream()
                .map(clause -> new Declaration.Clause(keyword(clause.key), expression(clause.expression())))
                .toList();
    }

    private List<Node.Name> formals(SafeformParser.@Nullable FormalsContext formals) {
        return formals == null ? List.of() : each(formals.name(), this::name);
    }

    private List<Node.Name> subscripts(SafeformParser.@Nullable SubscriptsContext subscripts) {
        return subscripts == null ? List.of() : each(subscripts.name(), this::name);
    }

    private List<Node.Loop> loops(List<SafeformParser.LoopContext> loops) {
        return loops.stream()
                .map(loop -> new Node.Loop(
                        name(loop.name()), expression(loop.expression(0)), expression(loop.expression(1))))
                .toList();
    }

    private Node.Call indexed(SafeformParser.IndexedContext indexed) {
        return new Node.Call(
                span(indexed), name(indexed.name()), each(indexed.expression(), this::expression), List.of(), null);
    }

    Node expression(SafeformParser.ExpressionContext sum) {
        return chain(sum, each(sum.term(), this::term), "+", sum.operators);
    }

    private Node term(SafeformParser.TermContext term) {
        return chain(term, each(term.factor(), this::factor), "*", term.operators);
    }

    private Node chain(ParserRuleContext context, List<Node> operands, String first, List<Token> operators) {
        return operators.isEmpty()
                ? operands.get(0)
                : new Node.Chain(
                        span(context),
                        operands,
                        first + operators.stream().map(TreeBuilder::operator).collect(Collectors.joining()));
    }

    private static String operator(Token token) {
        return switch (token.getType()) {
            case SafeformLexer.PLUS -> "+";
            case SafeformLexer.MINUS -> "-";
            case SafeformLexer.TIMES -> "*";
            default -> "/";
        };
    }

    private Node factor(SafeformParser.FactorContext factor) {
        if (factor.sign != null) {
            return new Node.Chain(span(factor), List.of(factor(factor.factor())), operator(factor.sign));
        }
        Node base = primary(factor.primary());
        return factor.factor() == null ? base : new Node.Power(span(factor), base, factor(factor.factor()));
    }

    private Node primary(SafeformParser.PrimaryContext primary) {
        if (primary instanceof SafeformParser.GroupContext group) {
            return expression(group.expression());
        }
        if (primary instanceof SafeformParser.ListContext list) {
            return new Node.Listing(span(list), each(list.expression(), this::expression));
        }
        if (primary instanceof SafeformParser.MarkovContext markov) {
            return new Node.Markov(
                    span(source, markov.getStart()),
                    markov.chain().chainState().stream()
                            .map(state -> new Node.State(
                                    indexed(state.indexed()), expression(state.expression()), loops(state.loop())))
                            .toList(),
                    markov.chain().chainMove().stream()
                            .map(move -> new Node.Move(
                                    indexed(move.indexed(0)),
                                    indexed(move.indexed(1)),
                                    expression(move.expression()),
                                    loops(move.loop())))
                            .toList());
        }
        if (primary instanceof SafeformParser.TextContext text) {
            return new Node.Text(span(text), unquoted(text.getText()));
        }
        if (!(primary instanceof SafeformParser.ReferenceContext reference)) {
            return literal(primary.getStart());
        }
        Node.Call indexed = indexed(reference.indexed());
        if (reference.arguments() == null) {
            return indexed.indices().isEmpty() ? indexed.callee() : indexed;
        }
        SafeformParser.SharingContext sharing = reference.sharing();
        Node.Call rule = sharing == null
                ? null
                : new Node.Call(
                        span(source, reference.SHARING().getSymbol()).through(span(sharing)),
                        name(sharing.name()),
                        List.of(),
                        arguments(sharing.arguments()),
                        null);
        return new Node.Call(
                indexed.span().through(span(source, reference.arguments().getStop())),
                indexed.callee(),
                indexed.indices(),
                arguments(reference.arguments()),
                rule);
    }

    private List<Node.Argument> arguments(SafeformParser.@Nullable ArgumentsContext arguments) {
        return arguments == null ? List.of() : each(arguments.argument(), this::argument);
    }

    private Node.Argument argument(SafeformParser.ArgumentContext argument) {
        List<Node> stops = each(argument.expression(), this::expression);
        List<Boolean> bothWays = argument.links.stream()
                .map(link -> link.getType() == SafeformLexer.BOTH_WAYS)
                .toList();
        Node body = bothWays.isEmpty()
                ? stops.get(0)
                : new Node.Route(
                        stops.get(0).span().through(stops.get(stops.size() - 1).span()), stops, bothWays);
        return new Node.Argument(
                argument.name() == null ? null : name(argument.name()),
                argument.loop().isEmpty() ? body : new Node.Each(span(argument), body, loops(argument.loop())));
    }

    private Node literal(Token token) {
        return new Node.Literal(span(source, token), digits(token));
    }

    private Node.Name name(SafeformParser.NameContext name) {
        return name(name.getStart());
    }

    Node.Name name(Token token) {
        return new Node.Name(span(source, token), token.getText());
    }

    private Node.Name keyword(Token token) {
        return new Node.Name(span(source, token), token.getText().toLowerCase(Locale.ROOT));
    }

    private Span span(ParserRuleContext context) {
        return span(source, context.getStart()).through(span(source, context.getStop()));
    }

    private static String unquoted(String text) {
        return text.substring(1, text.length() - 1).replaceAll("[\\p{Cc}\\p{Zs}]", " ");
    }

    /** In a JVM that has just started, a stream for each operand takes as long as the parser. */
    private static <C, N> List<N> each(List<C> contexts, Function<C, N> build) {
        List<N> built = new ArrayList<>(contexts.size());
        for (C context : contexts) {
            built.add(build.apply(context));
        }
        return List.copyOf(built);
    }
}
