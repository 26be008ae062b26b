package dev.safeform.expr;

import java.util.List;

/** The arguments of a kind of node: the fixed ones, and then a group that repeats any number of times. */
public record Signature(List<Arg> fixed, List<Arg> repeated) {
    static Signature takes(Arg... fixed) {
        return new Signature(List.of(fixed), List.of());
    }

    Signature then(Arg... group) {
        return new Signature(fixed, List.of(group));
    }

    public Arg at(int position) {
        return position < fixed.size()
                ? fixed.get(position)
                : repeated.get((position - fixed.size()) % repeated.size());
    }
}
