package dev.safeform.model;

import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Range;
import java.util.List;
import java.util.stream.Stream;

/**
 * Copies of a structure in a row.
 *
 * @param counted whether the user wrote a count, even {@code 1 *}
 */
public record Member(Span span, Expr count, boolean counted, Structure structure) {
    public static Expr total(List<Member> members) {
        return Exprs.sum(members.stream().map(Member::count).toList());
    }

    /** The count of a member lies in one range if it has neighbours, and in another if it stands alone. */
    static Stream<Condition> counts(List<Member> members, Range range, Range alone, Condition... more) {
        return members.size() == 1
                ? Stream.concat(Stream.of(new Condition("a count", members.get(0).count, alone)), Stream.of(more))
                : Stream.of(
                                members.stream().map(member -> new Condition("a count", member.count, range)),
                                Stream.of(new Condition("the number of members", total(members), Range.ONE_OR_MORE)),
                                Stream.of(more))
                        .flatMap(part -> part);
    }
}
