package dev.safeform.derive;

import static dev.safeform.expr.Exprs.T;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.EqualSharing;
import dev.safeform.model.Structure.Group;
import dev.safeform.model.Structure.Member;
import dev.safeform.rule.AgeRule;
import dev.safeform.rule.EqualSharingRule;
import dev.safeform.rule.LocalSharingRule;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Derives S(t,u), as one tree in which t and u are free and parameters are symbols. */
public final class Derivation implements Structure.Visitor<Expr> {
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

    /** A safety function, with the counts whose present values shape it; it is wrong for other values of those. */
    public record Derived(Expr survival, List<Expr> countsWrittenOut) {}

    /** Derives a system as it is, or else the same structure with no load sharing. */
    public static Derived derive(Structure system, int best, boolean sharesLoad) {
        List<Expr> counts = new ArrayList<>();
        Expr survival = new Derivation(best, sharesLoad, new IdentityHashMap<>(), counts).whole(system);
        return new Derived(survival, List.copyOf(counts));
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
        return system.unnamed() instanceof Operation operation
                ? operation(operation)
                : new SharedUnits(this).survival(system);
    }

    /** S = Σ p_b·S⁽ᵇ⁾. */
    @Override
    public Expr operation(Operation operation) {
        List<Expr> shares = Sojourns.longRun(operation).shares();
        List<Term> modes = new ArrayList<>();
        for (Operation.Mode mode : operation.modes()) {
            Expr survival = whole(mode.structure());
            boolean renamed = isPiece(survival) && mode.structure() instanceof Structure.Named;
            modes.add(new Term(
                    shares.get(modes.size()),
                    Symbol.safety(
                            mode.name(),
                            false,
                            renamed ? Objects.requireNonNull(survival.symbol().body()) : survival)));
        }
        return Chances.mixture(modes);
    }

    private static boolean isPiece(Expr survival) {
        return survival.is(ValueKind.SYMBOL)
                && survival.symbol().isPiece()
                && survival.args().equals(survival.symbol().formals());
    }

    /** A structure whose members are independent of one another. */
    public Expr independent(Structure structure) {
        Expr survival = given.containsKey(structure) ? given.get(structure) : derived.get(structure);
        if (survival == null) {
            Interruption.check();
            survival = structure.accept(this);
            derived.put(structure, survival);
        }
        return survival;
    }

    @Override
    public Expr lifetime(Structure.Lifetime lifetime) {
        return lifetime.distribution().survival();
    }

    @Override
    public Expr named(Structure.Named named) {
        return Symbol.safety(named.label(), named.isComponent(), independent(named.body()));
    }

    @Override
    public Expr group(Group group) {
        return group.gate().survival(group.threshold(), terms(group.members()));
    }

    @Override
    public Expr standby(Structure.Standby standby) {
        return Chances.standby(T, standby.switching(), terms(standby.members()));
    }

    @Override
    public Expr mixture(Structure.Mixture mixture) {
        return Chances.mixture(IntStream.range(0, mixture.parts().size())
                .mapToObj(i -> new Term(
                        mixture.weights().get(i), independent(mixture.parts().get(i))))
                .toList());
    }

    @Override
    public Expr aged(Structure.Aged aged) {
        return AgeRule.survival(independent(aged.member()), aged.age());
    }

    @Override
    public Expr network(Structure.Network network) {
        return SharedUnits.ofIndependent(
                network, network.parts().stream().map(this::independent).toList());
    }

    @Override
    public Expr equalSharing(EqualSharing sharing) {
        Group group = sharing.group();
        return sharesLoad
                ? EqualSharingRule.survival(group.threshold(), group.size(), sharing.rate(), sharing.stress())
                : independent(group);
    }

    @Override
    public Expr localSharing(Structure.LocalSharing sharing) {
        return sharesLoad
                ? localSharing.survival(terms(sharing.group().members()), sharing.q())
                : independent(sharing.group());
    }

    @Override
    public Expr limit(Structure.LimitLaw limit) {
        return limit.rule().survival();
    }

    /** Members are whole in themselves here: either nothing in them is shared, or it is given. */
    private List<Term> terms(List<Member> members) {
        return members.stream()
                .map(member -> new Term(member.count(), independent(member.structure())))
                .toList();
    }
}
