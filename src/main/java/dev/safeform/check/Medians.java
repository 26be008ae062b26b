package dev.safeform.check;

import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.precise.Constants;
import dev.safeform.syntax.Node;
import java.util.List;

/** Warns of a lognormal mu that looks like the median itself, and not like its logarithm. */
final class Medians {
    private static final double MOST_YEARS = 1e6;
    /** In a unit that is not known, such as cycles. */
    private static final double MOST_UNITS = 1e12;
    /** A wide law has early failures though its median is remote, so sigma, up to this, is taken off mu. */
    private static final double WIDEST = 5;

    private Medians() {}

    /** Refuses {@code median = m}, and proposes {@code mu = log(m)}. */
    static void refuseNamed(Node.Call call) {
        for (Node.Argument argument : call.arguments()) {
            Node.Name name = argument.name();
            if (name != null && name.text().equalsIgnoreCase("median")) {
                Span median = argument.value().span();
                throw new Refusal(
                        name.span(),
                        "`" + call.callee().text() + "` has no argument named `" + name.text() + "`",
                        "for a median m, mu is log(m)",
                        List.of(new Mend(
                                "write `mu = log(" + median.text() + ")`",
                                List.of(
                                        new Mend.Edit(name.span(), "mu"),
                                        Mend.Edit.before(median, "log("),
                                        Mend.Edit.after(median, ")")))));
            }
        }
    }

    static void warn(Context context, Span span, Expr mu, Expr sigma) {
        if (Trees.nodes(mu, true).stream().anyMatch(node -> node.is(ValueKind.LOG))) {
            return;
        }
        double longest = TimeUnit.named(context.timeUnit().replaceFirst(".* ", ""))
                .map(unit -> MOST_YEARS * unit.constant("year").toDouble())
                .orElse(MOST_UNITS);
        for (int u = 1; u <= context.states(); u++) {
            double value = context.known(mu, u).map(Constants::of).orElse(0.0);
            double width = context.known(sigma, u).map(Constants::of).orElse(0.0);
            if (value - Math.min(width, WIDEST) > Math.log(longest)) {
                String shown = Context.show(value);
                Mend logarithm = new Mend(
                        "if " + shown + " is the median, write `log(" + span.text() + ")`",
                        List.of(Mend.Edit.before(span, "log("), Mend.Edit.after(span, ")")));
                context.messages()
                        .add(Message.warning(
                                        span,
                                        "mu is the logarithm of the median, so this median is exp(" + shown
                                                + "), longer than any likely lifetime",
                                        "for a median m, mu is log(m)")
                                .proposing(List.of(logarithm)));
                return;
            }
        }
    }
}
