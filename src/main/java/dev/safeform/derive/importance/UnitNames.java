package dev.safeform.derive.importance;

import dev.safeform.model.Mixture;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import java.util.Locale;

/** The declared name of a structure, or else the word that it was written with. */
record UnitNames() implements Structure.Visitor<String> {
    @Override
    public String lifetime(Structure.Lifetime lifetime) {
        return lifetime.span().text().replaceAll("\\s+", " ");
    }

    @Override
    public String named(Named named) {
        return named.label();
    }

    @Override
    public String group(Structure.Group group) {
        return group.gate().name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String standby(Structure.Standby standby) {
        return "standby" + inside(standby);
    }

    @Override
    public String mixture(Mixture mixture) {
        return "mixture" + inside(mixture);
    }

    @Override
    public String aged(Structure.Aged aged) {
        return "aged" + inside(aged);
    }

    @Override
    public String network(Structure.Network network) {
        return "network";
    }

    @Override
    public String equalSharing(Structure.EqualSharing sharing) {
        return group(sharing.group()) + inside(sharing.group());
    }

    @Override
    public String localSharing(Structure.LocalSharing sharing) {
        return group(sharing.group()) + inside(sharing.group());
    }

    @Override
    public String limit(Structure.LimitLaw limit) {
        return "limit";
    }

    @Override
    public String operation(Operation operation) {
        return "operation";
    }

    @Override
    public String unsized(Structure.Unsized unsized) {
        throw unsized.refusal();
    }

    private String inside(Structure unit) {
        return "(" + unit.parts().get(0).accept(this) + (unit.parts().size() > 1 ? ", …)" : ")");
    }
}
