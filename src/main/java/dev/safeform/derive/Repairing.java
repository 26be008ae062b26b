package dev.safeform.derive;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;

import dev.safeform.derive.chain.ChainBuilder;
import dev.safeform.derive.chain.Exploration;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.model.Crews;
import dev.safeform.model.Markov;
import dev.safeform.model.Member;
import dev.safeform.model.Named;
import dev.safeform.model.Renewed;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Group;
import dev.safeform.rule.Gate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Derives the structures whose members depend on one another through repair. */
final class Repairing implements ChainBuilder.Source {
    private final Derivation derivation;
    private final SharedUnits sharing;
    private int state = 1;
    private boolean varied;

    /** The derivation is one of safety functions. */
    Repairing(Derivation derivation) {
        this.derivation = derivation;
        this.sharing = new SharedUnits(derivation);
    }

    /** One tree if the state does not shape it, and else one for each state. */
    Expr byState(Supplier<Expr> tree) {
        List<Expr> trees = new ArrayList<>();
        for (state = 1; state <= derivation.best() && (state == 1 || varied); state++) {
            trees.add(tree.get());
        }
        return Exprs.select(U, trees);
    }

    /** The chance that the structure is up, or for a lifetime that it has been all along. */
    Expr chain(Structure structure, boolean lifetime) {
        return ChainBuilder.of(structure, lifetime, this).chain().chance(T);
    }

    Exploration states(Structure structure, int u) {
        state = u;
        return ChainBuilder.of(structure, false, this);
    }

    /** Whether each member that is down has a crew, or it does not matter. */
    boolean areEnough(Crews crews, boolean lifetime) {
        if (!restores(crews) || (lifetime && crews.group() instanceof Group group && isSeries(group))) {
            return true;
        }
        crews.group().bounds().forEach(this::pinned);
        return pinned(crews.count()).whole()
                >= crews.group().members().stream()
                        .filter(member -> member.structure().unnamed() instanceof Renewed.Repaired)
                        .mapToLong(member -> pinned(member.count()).whole())
                        .sum();
    }

    private boolean isSeries(Group group) {
        return group.gate() == Gate.SERIES
                || pinned(
                                group.gate() == Gate.CONSECUTIVE
                                        ? group.threshold()
                                        : group.size().minus(group.threshold()).plus(1))
                        .isOne();
    }

    /** S of a structure in which one member stands in for another that may come back. */
    Expr survival(Structure structure) {
        List<Structure> units = structure
                .walk(part -> joins(part)
                        ? Stream.concat(part.parts().stream(), part.generalParts().stream())
                                .toList()
                        : List.of())
                .stream()
                .filter(part -> !joins(part))
                .toList();
        List<Optional<Expr>> periods = units.stream()
                .map(unit ->
                        unit instanceof Renewed.Tested tested ? Optional.of(tested.period()) : Optional.<Expr>empty())
                .distinct()
                .toList();
        if (periods.size() == 1
                && periods.get(0).filter(period -> !Trees.hasFreeIndex(period)).isPresent()) {
            return Chances.unbroken(
                    T, periods.get(0).orElseThrow(), derivation.untilFirstTest().whole(structure));
        }
        return byState(() -> structure instanceof Group group && !holdsShared(group) && isSeries(group)
                ? derivation.gate(group)
                : chain(structure, true));
    }

    private static boolean joins(Structure part) {
        return part instanceof Named || part instanceof Group || part instanceof Structure.Network;
    }

    /** The same with shared units. Parts in series that share none are kept apart. */
    Expr withShared(Structure system) {
        return byState(() -> inModules(system));
    }

    private Expr inModules(Structure system) {
        List<List<Member>> modules = new ArrayList<>();
        List<Set<Structure>> units = new ArrayList<>();
        for (Member part : inSeries(new Member(anyPlace(system), ONE, false, system), new ArrayList<>())) {
            List<Member> module = new ArrayList<>();
            Set<Structure> own = Collections.newSetFromMap(new IdentityHashMap<>());
            part.structure().walkOutside().stream().filter(Structure::shared).forEach(own::add);
            for (int i = modules.size() - 1; i >= 0; i--) {
                if (units.get(i).stream().anyMatch(own::contains)) {
                    module.addAll(0, modules.remove(i));
                    own.addAll(units.remove(i));
                }
            }
            module.add(part);
            modules.add(module);
            units.add(own);
        }
        return Chances.series(modules.stream().map(this::module).toList());
    }

    private static Span anyPlace(Structure system) {
        return system.walk().stream()
                .flatMap(part -> part instanceof Renewed renewed
                        ? Stream.of(renewed.span())
                        : part instanceof Markov chain ? Stream.of(chain.span()) : Stream.empty())
                .findFirst()
                .orElseThrow();
    }

    private Term module(List<Member> parts) {
        Member first = parts.get(0);
        if (!holdsShared(first.structure())) {
            return new Term(first.count(), derivation.independent(first.structure()));
        }
        if (parts.size() == 1 && first.structure() instanceof Named unit && unit.shared()) {
            return new Term(ONE, unit.survival(derivation.whole(unit.body())));
        }
        Group whole = Group.series(parts);
        return new Term(ONE, restores(whole) ? new Repairing(derivation).survival(whole) : derivation.whole(whole));
    }

    /** Adds the parts that are in series, with each shared unit once. */
    @SuppressWarnings("ReferenceEquality") // A unit is one object.
    private List<Member> inSeries(Member member, List<Member> found) {
        Structure structure = member.structure();
        if (!holdsShared(structure)) {
            found.add(member);
        } else if (pinned(member.count()).isZero()) {
            return found;
        } else if (structure instanceof Named named && !named.shared()) {
            inSeries(new Member(member.span(), member.count(), false, named.body()), found);
        } else if (structure instanceof Group group && group.gate() == Gate.SERIES) {
            group.bounds().forEach(this::pinned);
            group.members()
                    .forEach(inner -> inSeries(
                            new Member(inner.span(), inner.count().times(member.count()), false, inner.structure()),
                            found));
        } else if (!(structure instanceof Named)
                || found.stream().noneMatch(earlier -> earlier.structure() == structure)) {
            found.add(member);
        }
        return found;
    }

    @Override
    public Expr law(Structure structure) {
        return Inliner.pieces(derivation.whole(structure));
    }

    @Override
    public boolean holdsShared(Structure structure) {
        return sharing.holdsShared(structure);
    }

    @Override
    public boolean restores(Structure structure) {
        return derivation.restores(structure);
    }

    @Override
    public boolean sharesLoad() {
        return derivation.sharesLoad();
    }

    @Override
    public Expr pinned(Expr value) {
        if (!value.hasSymbols()) {
            return value;
        }
        derivation.writesOut(value);
        varied |= Trees.contains(value, U);
        if (Trees.hasFreeIndex(value)) {
            throw needsSize();
        }
        if (!Trees.hasValues(value)) {
            throw new Refusal(
                    "a Markov chain needs a value for each count and shape",
                    "give "
                            + Spelling.list(Trees.parameters(value).stream()
                                    .filter(symbol -> symbol.body() == null)
                                    .map(Symbol::name)
                                    .toList())
                            + " one, in the model or with --set");
        }
        return Inliner.values(value, state);
    }

    @Override
    public int state() {
        varied = true;
        return state;
    }

    @Override
    public Refusal needsSize() {
        return Derivation.needsSize();
    }
}
