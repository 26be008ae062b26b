package dev.safeform.rule.lifetime;

import java.util.Locale;

/** The list of the lifetimes. */
public enum Law {
    EXPONENTIAL(new Exponential()),
    RAYLEIGH(new Rayleigh()),
    WEIBULL(new Weibull()),
    ERLANG(new Erlang()),
    GAMMA(new Gamma()),
    LOGNORMAL(new Lognormal()),
    NORMAL(new Normal()),
    UNIFORM(new Uniform()),
    LOG_LOGISTIC(new LogLogistic()),
    FIXED(new Fixed()),
    SURVIVAL(new OwnFormula());

    @SuppressWarnings("ImmutableEnumChecker") // A family is a record with no fields.
    private final Family family;

    Law(Family family) {
        this.family = family;
    }

    public Family family() {
        return family;
    }

    public String word() {
        return family.label().toLowerCase(Locale.ROOT).replace("-", "");
    }
}
