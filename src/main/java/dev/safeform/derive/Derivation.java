package dev.safeform.derive;

import static dev.safeform.expr.Chances.atLeast;
import static dev.safeform.expr.Chances.consecutive;
import static dev.safeform.expr.Chances.erlang;
import static dev.safeform.expr.Chances.mixture;
import static dev.safeform.expr.Chances.parallel;
import static dev.safeform.expr.Chances.series;
import static dev.safeform.expr.Chances.standby;
import static dev.safeform.expr.Exprs.T;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.EqualSharing;
import dev.safeform.model.Structure.Gate;
import dev.safeform.model.Structure.Group;
import dev.safeform.model.Structure.Member;
import dev.safeform.rule.LimitRule;
import dev.safeform.rule.LocalSharingRule;
import dev.safeform.rule.ModesRule;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Derives S(t,u), as one tree in which t and u are free and parameters are symbols. */
public final class Derivation {
    private final int best;
    private final boolean sharesLoad;
    private final IdentityHashMap<Structure, Expr> given;
    private final IdentityHashMap<Structure, Expr> derived = new IdentityHashMap<>();
    private final LocalSharingRule localSharing;
    private final List<Expr> writtenOut;

    private Derivation(int best, boolean sharesLoad, IdentityHashMap<Structure, Expr> given, List<Expr> writtenOut) {
        this.writtenOut = writtenOut;
        this.best = best;
        this.sharesLoad = sharesLoad;
        this.given = given;
        this.localSharing = new LocalSharingRule(best);
    }

    /** The safety function of a system with the states 0..best. */
    public static Expr survival(Structure system, int best) {
        return of(best).whole(system);
    }

    /** The safety function of the same structure with no load sharing. */
    public static Expr withoutSharing(Structure system, int best) {
        return new Derivation(best, false, new IdentityHashMap<>(), new ArrayList<>()).whole(system);
    }

    /** The counts whose present values shape the tree, which is therefore wrong for other values. */
    public static List<Expr> countsWrittenOut(Structure system, int best) {
        List<Expr> counts = new ArrayList<>();
        new Derivation(best, true, new IdentityHashMap<>(), counts).whole(system);
        return counts;
    }

    void writesOut(Expr count) {
        writtenOut.add(count);
    }

    public static Derivation of(int best) {
        return new Derivation(best, true, new IdentityHashMap<>(), new ArrayList<>());
    }

    /** This derivation, with the chance of one shared unit fixed. */
    public Derivation given(Structure unit, Expr chance) {
        IdentityHashMap<Structure, Expr> more = new IdentityHashMap<>(given);
        more.put(unit, chance);
        return new Derivation(best, sharesLoad, more, writtenOut);
    }

    public boolean isGiven(Structure unit) {
        return given.containsKey(unit);
    }

    int best() {
        return best;
    }

    /** A structure that shares no unit with anything outside it. */
    Expr whole(Structure system) {
        if (system.unnamed() instanceof Structure.Operation operation) {
            List<Expr> shares = ModesRule.of(operation).shares();
            List<Term> modes = new ArrayList<>();
            for (Structure.Mode mode : operation.modes()) {
                Expr survival = whole(mode.structure());
                modes.add(new Term(
                        shares.get(modes.size()),
                        isPiece(survival) && mode.structure() instanceof Structure.Named
                                ? named(
                                        mode.name(),
                                        false,
                                        Objects.requireNonNull(survival.symbol().body()))
                                : named(mode.name(), false, survival)));
            }
            return mixture(modes);
        }
        return new SharedUnits(this).survival(system);
    }

    private static boolean isPiece(Expr survival) {
        return survival.is(Kind.SYMBOL)
                && survival.symbol().isPiece()
                && survival.args().equals(survival.symbol().formals());
    }

    /** A structure whose members are independent of one another. */
    public Expr independent(Structure structure) {
        Expr survival = given.containsKey(structure) ? given.get(structure) : derived.get(structure);
        if (survival == null) {
            Interruption.check();
            survival = rule(structure);
            derived.put(structure, survival);
        }
        return survival;
    }

    private Expr rule(Structure structure) {
        if (structure instanceof Structure.Lifetime lifetime) {
            return LifetimeRule.survival(lifetime);
        }
        if (structure instanceof Structure.Named named) {
            return named(named.label(), named.isComponent(), independent(named.body()));
        }
        if (structure instanceof Group group) {
            return gate(group.gate(), group.threshold(), terms(group.members()));
        }
        if (structure instanceof EqualSharing sharing) {
            return sharesLoad ? equalSharing(sharing) : independent(sharing.group());
        }
        if (structure instanceof Structure.LocalSharing sharing) {
            return sharesLoad
                    ? localSharing.survival(terms(sharing.group().members()), sharing.q())
                    : independent(sharing.group());
        }
        if (structure instanceof Structure.Standby standby) {
            return standby(T, standby.switching(), terms(standby.members()));
        }
        if (structure instanceof Structure.Network network) {
            return SharedUnits.ofIndependent(
                    network, network.parts().stream().map(this::independent).toList());
        }
        return LimitRule.survival((Structure.LimitLaw) structure);
    }

    /** Members are whole in themselves here: either nothing in them is shared, or it is given. */
    private List<Term> terms(List<Member> members) {
        return members.stream()
                .map(member -> new Term(member.count(), independent(member.structure())))
                .toList();
    }

    public static Expr gate(Gate gate, Expr threshold, List<Term> members) {
        return switch (gate) {
            case SERIES -> series(members);
            case PARALLEL -> parallel(members);
            case AT_LEAST -> atLeast(threshold, members);
            case CONSECUTIVE -> consecutive(threshold, members);
        };
    }

    /** Equal load sharing: at least m of n last an Erlang(n − m + 1, nλ/c) time. */
    private static Expr equalSharing(EqualSharing sharing) {
        Group group = sharing.group();
        Expr stages = group.size().minus(group.threshold()).plus(1);
        return erlang(
                stages,
                group.size().times(sharing.rate()).over(sharing.stress()).times(T));
    }

    public static Expr named(String label, boolean isComponent, Expr survival) {
        return survival.isZero() || survival.isOne()
                ? survival
                : Symbol.define("S", label, isComponent ? Symbol.Role.COMPONENT : Symbol.Role.DEFINITION, survival);
    }
}
