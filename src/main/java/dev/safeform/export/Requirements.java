package dev.safeform.export;

import static dev.safeform.expr.Exprs.ONE;

import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Kind;
import dev.safeform.expr.ShortenedRow;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.LocalSharing;
import dev.safeform.model.Structure.Member;
import dev.safeform.model.Structure.Transition;
import dev.safeform.precise.Constants;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the checker would ask of a kept parameter's value, for the generated code to ask when it is called. */
final class Requirements {
    /** Past this the evaluator splits a sum of stages in two, which needs the counts. */
    private static final int MOST_STAGES = 40;

    private static final double SMALLEST = 1e-305;
    private static final double LARGEST = 1e308;

    /** The values that are allowed. */
    enum Range {
        FINITE(-LARGEST, LARGEST, false, "a finite number"),
        NOT_NEGATIVE(0, LARGEST, false, "0 or more"),
        POSITIVE(SMALLEST, LARGEST, false, "above 0"),
        PROBABILITY(0, 1, false, "from 0 to 1"),
        PART(SMALLEST, 1, false, "above 0 and at most 1"),
        UNITY(1 - 1e-12, 1 + 1e-12, false, "1"),
        ROUNDED_UNITY(0.995, 1.005, false, "within 0.005 of 1"),
        SHAPE(SMALLEST, (double) Limit.COUNT.most(), false, "above 0 and at most 1e9"),
        COUNT(0, (double) Limit.COUNT.most(), true, "a whole number from 0 to 1e9"),
        SOME(1, (double) Limit.COUNT.most(), true, "a whole number from 1 to 1e9"),
        COPIES(0, (double) Limit.COPIES.most(), true, "a whole number from 0 to 1e15"),
        SOME_COPIES(1, (double) Limit.COPIES.most(), true, "a whole number from 1 to 1e15"),
        ONE_OR_MORE(1, LARGEST, false, "1 or more"),
        TWO_OR_MORE(2, LARGEST, false, "2 or more"),
        RUN(1, (double) Limit.RUN_LENGTH.most(), true, "a whole number from 1 to " + Limit.RUN_LENGTH.most()),
        STAGES(1, MOST_STAGES, true, "at most " + MOST_STAGES);

        final double low;
        final double high;
        final boolean whole;
        final String wording;

        Range(double low, double high, boolean whole, String wording) {
            this.low = low;
            this.high = high;
            this.whole = whole;
            this.wording = wording;
        }
    }

    /** A concrete value that must lie in a range. */
    record Requirement(Expr value, Range range) {}

    private final KeptParameters kept;
    private final int best;
    private final Map<Requirement, String> found = new LinkedHashMap<>();

    private Requirements(KeptParameters kept, int best) {
        this.kept = kept;
        this.best = best;
    }

    /** Each requirement, with words for its value. {@code trees} holds the concrete tree of each state. */
    static Map<Requirement, String> of(Structure system, List<Expr> trees, KeptParameters kept) {
        Requirements all = new Requirements(kept, trees.size());
        system.walk().forEach(all::visit);
        trees.stream()
                .flatMap(tree -> Trees.nodes(tree, false).stream())
                .filter(node -> node.is(Kind.PHASES))
                .forEach(node ->
                        all.add("the number of unlike stages in standby", Term.total(Term.of(node, 0)), Range.STAGES));
        return all.found;
    }

    private void visit(Structure part) {
        if (part instanceof Structure.Lifetime lifetime) {
            lifetime(lifetime, Range.NOT_NEGATIVE);
        } else if (part instanceof Structure.Group group) {
            if (group.gate() == Structure.Gate.SERIES || group.gate() == Structure.Gate.PARALLEL) {
                counts(group.members(), Range.COPIES, Range.SOME_COPIES);
            } else {
                counts(group.members(), Range.COUNT, Range.SOME);
                require("m", group.threshold(), group.gate() == Structure.Gate.AT_LEAST ? Range.SOME : Range.RUN);
                require("the number of members less m", group.size().minus(group.threshold()), Range.NOT_NEGATIVE);
            }
        } else if (part instanceof Structure.Standby standby) {
            counts(standby.members(), Range.SOME, Range.SOME);
            require("the switch probability", standby.switching(), Range.PROBABILITY);
        } else if (part instanceof Structure.EqualSharing sharing) {
            counts(sharing.group().members(), Range.COUNT, Range.SOME);
            require("c", sharing.stress(), Range.POSITIVE);
        } else if (part instanceof LocalSharing sharing) {
            counts(sharing.group().members(), Range.SOME, Range.SOME);
            for (int u = 1; u < best && !kept.within(sharing.q()).isEmpty(); u++) {
                shortening(new LocalSharing(sharing.group(), kept.concrete(sharing.q(), u)), u);
            }
        } else if (part instanceof Structure.Operation operation) {
            operation(operation);
        } else if (part instanceof Structure.LimitLaw limit) {
            require("the rate in a limit law", limit.rate(), Range.POSITIVE);
            if (limit.growing() == Structure.Growth.BOTH) {
                require("the number of subsystems", limit.k(), Range.TWO_OR_MORE);
            }
        }
    }

    /** The count of a member lies in one range if it has neighbours, and in another if it stands alone. */
    private void counts(List<Member> members, Range range, Range alone) {
        members.forEach(member -> require("a count", member.count(), members.size() == 1 ? alone : range));
        if (members.size() > 1) {
            require("the number of members", Member.total(members), Range.ONE_OR_MORE);
        }
    }

    private void lifetime(Structure.Lifetime lifetime, Range rate) {
        switch (lifetime.law()) {
            case EXPONENTIAL, RAYLEIGH -> argument(lifetime, 0, "rate", rate, 1);
            case WEIBULL_BY_RATE -> {
                argument(lifetime, 0, "shape", Range.POSITIVE, 0);
                argument(lifetime, 1, "rate", rate, 1);
            }
            case WEIBULL_BY_SCALE -> {
                argument(lifetime, 0, "shape", Range.POSITIVE, 0);
                argument(lifetime, 1, "scale", Range.POSITIVE, -1);
            }
            case ERLANG, GAMMA -> {
                argument(lifetime, 0, "shape", lifetime.law() == Structure.Law.ERLANG ? Range.SOME : Range.SHAPE, -1);
                argument(lifetime, 1, "rate", rate, 1);
            }
            case LOGNORMAL -> {
                argument(lifetime, 0, "mu", Range.FINITE, -1);
                argument(lifetime, 1, "sigma", Range.POSITIVE, 0);
            }
            case SURVIVAL -> {
                Expr formula = lifetime.arguments().get(0);
                if (!formula.hasTime()) {
                    require("a fixed probability", formula, Range.PROBABILITY);
                }
            }
        }
    }

    /** An argument lies in its range, and moves in this direction from state to state while the other one stays. */
    private void argument(Structure.Lifetime lifetime, int position, String name, Range range, int direction) {
        List<Expr> all = lifetime.arguments();
        Expr value = all.get(position);
        require("a " + name, value, range);
        for (int u = 1; u < best && direction != 0 && !kept.within(value).isEmpty(); u++) {
            if (all.size() == 1
                    || kept.concrete(all.get(1 - position), u).equals(kept.concrete(all.get(1 - position), u + 1))) {
                add(
                        "the " + (direction > 0 ? "rise" : "fall") + " of a " + name + " from one state to the next",
                        kept.concrete(value, direction > 0 ? u + 1 : u)
                                .minus(kept.concrete(value, direction > 0 ? u : u + 1)),
                        Range.NOT_NEGATIVE);
            }
        }
    }

    /** q, for every pair of members that it tells apart. */
    private void shortening(LocalSharing sharing, int u) {
        Expr q = sharing.q();
        Expr members = kept.concrete(sharing.group().size(), u);
        long size = members.isWhole() ? members.whole() : 2;
        boolean byPosition = Trees.contains(q, LocalSharing.AFFECTED) || Trees.contains(q, LocalSharing.DEGRADED);
        long farthest = byPosition
                ? size
                : Math.min(size, ShortenedRow.reach(q, LocalSharing.DISTANCE).orElse(size) + 2);
        for (long degraded = byPosition ? size : 1; degraded > 0; degraded--) {
            for (long affected = 1; affected <= farthest; affected++) {
                add("q", sharing.left(affected, degraded), Range.PART);
            }
        }
    }

    private void operation(Structure.Operation operation) {
        if (operation.transitions().isEmpty()) {
            distribution(operation.modes().stream()
                    .map(mode -> Objects.requireNonNull(mode.share()))
                    .toList());
        }
        operation.transitions().stream()
                .collect(Collectors.groupingBy(
                        Transition::from,
                        LinkedHashMap::new,
                        Collectors.mapping(Transition::probability, Collectors.toList())))
                .values()
                .forEach(this::distribution);
        for (Transition move : operation.transitions()) {
            if (move.sojourn() != null) {
                lifetime(move.sojourn(), Range.POSITIVE);
            } else {
                require("a mean sojourn", Objects.requireNonNullElse(move.mean(), ONE), Range.POSITIVE);
            }
        }
    }

    private void distribution(List<Expr> probabilities) {
        probabilities.forEach(probability -> require("a probability", probability, Range.PROBABILITY));
        require("the sum of the probabilities", Exprs.sum(probabilities), Range.UNITY);
        probabilities.stream()
                .flatMap(probability -> probability.is(Kind.MUL) ? probability.args().stream() : Stream.of(probability))
                .filter(Requirements::rescales)
                .forEach(factor -> require("the sum of the probabilities", factor.arg(0), Range.ROUNDED_UNITY));
    }

    /** Whether this is the factor 1/sum by which the checker mends a rounded table. */
    private static boolean rescales(Expr factor) {
        if (!factor.is(Kind.POW) || !factor.arg(1).equals(ONE.negate())) {
            return false;
        }
        double gap = Math.abs(Constants.of(Inliner.values(factor.arg(0).minus(ONE), 1)));
        return gap > 0 && gap <= Range.ROUNDED_UNITY.high - 1 + 1e-12;
    }

    private void require(String what, Expr value, Range range) {
        for (int u = 1; u <= best && !kept.within(value).isEmpty(); u++) {
            add(what, kept.concrete(value, u), range);
        }
    }

    private void add(String what, Expr value, Range range) {
        // A positive factor does not change a sign, and without it the rates of many members are one requirement.
        boolean scaled = (range == Range.NOT_NEGATIVE || range == Range.POSITIVE)
                && value.is(Kind.MUL)
                && value.arg(0).isNumber()
                && value.arg(0).value().signum() > 0;
        if (!kept.within(value).isEmpty()) {
            found.putIfAbsent(new Requirement(scaled ? Exprs.product(value.argsFrom(1)) : value, range), what);
        }
    }
}
