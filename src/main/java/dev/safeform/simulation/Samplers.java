package dev.safeform.simulation;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Digits;
import dev.safeform.derive.Sojourns;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.model.Crews;
import dev.safeform.model.Markov;
import dev.safeform.model.Member;
import dev.safeform.model.Mixture;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Renewed;
import dev.safeform.model.Restoration;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Group;
import dev.safeform.rule.Gate;
import dev.safeform.simulation.Sampler.Copies;
import dev.safeform.simulation.Sampler.End;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** Makes the sampler of each structure of a model, in one state. */
final class Samplers implements Structure.Visitor<Sampler> {
    /** No lifetime is ever drawn past this hazard, so what R does there is of no account. */
    private static final double OUT_OF_REACH = 200;

    private final DerivedSystem system;
    private final int state;
    private final IdentityHashMap<Structure, Sampler> made = new IdentityHashMap<>();
    private final IdentityHashMap<Structure, Sampler> renewed = new IdentityHashMap<>();
    private final Map<Expr, Double> values = new HashMap<>();
    private final Restoration restoration = new Restoration();
    private int sharedUnits;

    Samplers(DerivedSystem system, int state) {
        this.system = system;
        this.state = state;
    }

    int sharedUnits() {
        return sharedUnits;
    }

    Sampler of(Structure structure) {
        Sampler sampler = made.get(structure);
        if (sampler == null) {
            sampler = !structure.members().isEmpty() && restoration.restores(structure)
                    ? events(structure)
                    : structure.accept(this);
            made.put(structure, sampler);
        }
        return sampler;
    }

    int state() {
        return state;
    }

    /** Each thread makes its own parts, from samplers that all share. */
    Events events(Structure structure) {
        return new Events(() -> {
            synchronized (this) {
                return Parts.of(structure, this);
            }
        });
    }

    /** Whether one lifetime does not tell when the structure is up, or it shares a unit with others. */
    boolean needsEvents(Structure structure) {
        return restoration.restores(structure)
                || structure.walkOutside().stream().anyMatch(Structure::shared);
    }

    /** The sampler of a member in which each draw has shared units of its own. */
    Sampler anew(Structure member) {
        return renewed.computeIfAbsent(member, absent -> {
            Samplers own = new Samplers(system, state);
            Sampler sampler = own.of(member);
            return own.sharedUnits == 0 ? sampler : run -> run.anew(sampler, own.sharedUnits);
        });
    }

    @Override
    public Sampler repaired(Renewed.Repaired repaired) {
        return anew(repaired.member());
    }

    @Override
    public Sampler tested(Renewed.Tested tested) {
        return events(tested);
    }

    @Override
    public Sampler crews(Crews crews) {
        return events(crews);
    }

    @Override
    public Sampler markov(Markov markov) {
        return events(markov);
    }

    @Override
    public Sampler lifetime(Structure.Lifetime lifetime) {
        return Hazards.of(lifetime.distribution(), tree -> system.concrete(tree, state));
    }

    @Override
    public Sampler named(Named named) {
        Sampler body = of(named.body());
        return named.shared() ? new GroupLifetimes.Shared(sharedUnits++, body) : body;
    }

    @Override
    public Sampler standby(Structure.Standby standby) {
        return value(standby.dormancy()) > 0
                ? events(standby)
                : new GroupLifetimes.Standby(value(standby.switching()), copies(standby.members()));
    }

    @Override
    public Sampler mixture(Mixture mixture) {
        GroupLifetimes.OneOf choice = new GroupLifetimes.OneOf(
                mixture.weights().stream().map(this::value).toList(),
                mixture.parts().stream().map(this::of).toList());
        return choice.parts().stream().allMatch(KnownHazard.class::isInstance) ? new Hazards.Mixed(choice) : choice;
    }

    @Override
    public Sampler aged(Structure.Aged aged) {
        if (aged.member().unnamed() instanceof Structure.Aged inner) {
            return aged(new Structure.Aged(inner.member(), inner.age().plus(aged.age())));
        }
        Sampler member = of(aged.member());
        double age = value(aged.age());
        return member instanceof KnownHazard law
                ? new Hazards.Aged(law, age, law.hazard(age))
                : new GroupLifetimes.Aged(member, age);
    }

    @Override
    public Sampler network(Structure.Network network) {
        return new GroupLifetimes.Paths(
                network.parts().stream().map(this::of).toList(),
                network.links().stream().collect(Collectors.groupingBy(Structure.Link::from)));
    }

    /** The survivors take on the whole load, so failures come at one rate until too few members are left. */
    @Override
    public Sampler equalSharing(Structure.EqualSharing sharing) {
        double size = value(sharing.group().size());
        return new Hazards.Gamma(
                size - value(sharing.group().threshold()) + 1, size * value(sharing.rate()) / value(sharing.stress()));
    }

    @Override
    public Sampler localSharing(Structure.LocalSharing sharing) {
        return state == system.best() ? group(sharing.group()) : row(sharing);
    }

    @Override
    public Sampler operation(Operation operation) {
        return new GroupLifetimes.OneOf(
                Sojourns.longRun(operation).shares().stream().map(this::value).toList(),
                operation.parts().stream().map(this::of).toList());
    }

    @Override
    public Sampler limit(Structure.LimitLaw limit) {
        throw new Refusal(
                "`" + system.name() + "` is a limit law, which has no members to sample",
                "simulate the system that it approximates, with --system");
    }

    @Override
    public Sampler unsized(Structure.Unsized unsized) {
        throw unsized.refusal();
    }

    double value(Expr value) {
        return values.computeIfAbsent(value, absent -> system.value(value, state));
    }

    private List<Copies> copies(List<Member> members) {
        return members.stream()
                .map(member -> new Copies((long) value(member.count()), of(member.structure())))
                .filter(member -> member.count() > 0)
                .toList();
    }

    @Override
    public Sampler group(Group group) {
        List<Copies> members = copies(group.members());
        long threshold = (long) value(group.threshold());
        if (group.gate() == Gate.CONSECUTIVE && threshold < value(group.size())) {
            return new GroupLifetimes.Consecutive((int) threshold, members);
        }
        if (group.gate() == Gate.AT_LEAST) {
            return new GroupLifetimes.AtLeast(threshold, (long) value(group.size()), members);
        }
        End end = group.gate() == Gate.SERIES ? End.FIRST : End.LAST;
        return members.size() == 1 && members.get(0).one() instanceof KnownHazard law
                ? new Hazards.Extreme(law, (double) members.get(0).count(), end)
                : new GroupLifetimes.EndsWith(end, members);
    }

    private KnownHazard curve(Structure structure) {
        return new Hazards.Given(new DerivedSystem(system.model(), "", structure).curve(state));
    }

    private Sampler row(Structure.LocalSharing sharing) {
        Samplers better = new Samplers(system, state + 1);
        List<Member> members = sharing.group().members().stream()
                .filter(member -> value(member.count()) > 0)
                .toList();
        return new SharingRow(
                system,
                state,
                sharing,
                copies(members),
                members.stream().map(member -> degrading(member, better)).toList());
    }

    /** R is defined by a member's safety function, so one that is not a plain law has to take it from its formula. */
    private KnownHazard withHazard(Structure structure) {
        return of(structure) instanceof KnownHazard law ? law : curve(structure);
    }

    /** −log R, with R = S(t,u+1)/S(t,u). A time can be drawn from R only if R never rises. */
    private DoubleUnaryOperator degrading(Member member, Samplers better) {
        KnownHazard here = withHazard(member.structure());
        KnownHazard above = better.withHazard(member.structure());
        double highest = 0;
        for (double level = 1e-9; level < 25; level *= 1.2) {
            double time = Math.min(1e300, here.timeAt(level));
            double hazard = above.hazard(time) - here.hazard(time);
            if (hazard < highest * (1 - 1e-7) - 1e-7 * level) {
                throw new Refusal(
                        member.span(),
                        "local load sharing has no sampling meaning for this member: S(t," + (state + 1) + ")/S(t,"
                                + state + ") rises before t = " + Digits.show(time, 3)
                                + ", so it is not the chance of not having degraded",
                        "let only the rate or the scale of a member change with u");
            }
            highest = Math.max(highest, hazard);
        }
        return time -> {
            double hazard = here.hazard(time);
            return hazard > OUT_OF_REACH ? Double.POSITIVE_INFINITY : above.hazard(time) - hazard;
        };
    }
}
