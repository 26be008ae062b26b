package dev.safeform.expr;

/**
 * What a node is, and what its arguments are.
 *
 * <p>A <em>value</em> is ordinary arithmetic. A <em>chance</em> is known to be a probability, so that it and its
 * complement can each be computed without cancellation. <em>Notation</em> appears only in formulas made for print.
 *
 * <p>A chance whose first argument is {@code at} is a function of its own time: {@code t} in its other arguments is
 * bound, and {@code at} is the time at which the function is taken.
 */
public enum Kind {
    NUMBER,
    PI,
    /** A variable, a parameter or a named definition, with its arguments. */
    SYMBOL,
    ADD,
    MUL,
    /** (base, exponent). */
    POW,
    EXP,
    LOG,
    ABS,
    MIN,
    MAX,
    /** Euler's gamma function. */
    GAMMA,
    /** (index, first, second, …): the entry that the index picks, counted from 1. */
    SELECT,
    /** (part, total): their quotient, or 0 when the total is 0. */
    SHARE,
    /** (S): the integral of S over its own time, from 0 to infinity. */
    MEAN,

    /** (H): exp(−H). */
    DECAY,
    /** (k, x): the sum over j &lt; k of x^j·exp(−x)/j!. */
    ERLANG,
    /** (a, x): the regularised upper gamma function Q(a, x). */
    GAMMA_TAIL,
    /** (z): 1 − Φ(z). */
    NORMAL_TAIL,
    /** (at, formula): a user's own safety function. */
    CUSTOM,
    /** (S): 1 − S. */
    NOT,
    /** (S₁, S₂, …): their product. */
    ALL,
    /** (S, n): S^n. */
    COPIES,
    /** (m, n₁, S₁, n₂, S₂, …): at least m of the members are up. */
    AT_LEAST,
    /** (m, n₁, S₁, n₂, S₂, …): no m neighbours are all down. */
    CONSECUTIVE,
    /** (S, up, down): S·up + (1 − S)·down, with up ≥ down. */
    DECISION,
    /** (w₁, S₁, w₂, S₂, …): the weighted sum, with weights that add up to 1. */
    MIXTURE,
    /** (S⁺, S): S⁺/S, the chance of not having degraded. */
    RATIO,
    /** (P⁺, R, P, W₁, B₁, …): P⁺ + Σ Wⱼ·Bⱼ, where P⁺ = R·P and R + Σ Wⱼ = 1. */
    DEGRADING,
    /** (at, R, others): the integral of −R′·others from 0 to {@code at}. */
    FIRST,
    /** See {@link ShortenedRow}. */
    SHORTENED_ROW,
    /** (at, p, n₁, S₁, n₂, S₂, …): cold standby with a switch that works with probability p. */
    STANDBY,
    /** (k₁, x₁, k₂, x₂, …): the chance that Erlang lifetimes with shapes kᵢ and rates xᵢ/t add up to more than t. */
    PHASES,
    /** (at, S₁, S₂): the chance that two lifetimes add up to more than {@code at}. */
    CONVOLUTION,

    INFINITY,
    /** (index, from, to, term), and optionally one value of the index to leave out. */
    SUM,
    /** (index, from, to, factor), and optionally one value of the index to leave out. */
    PRODUCT,
    /** (variable, from, to, integrand). */
    INTEGRAL,
    /** (call): the derivative of a named function by its first argument. */
    DERIVATIVE,
    /** (variable, power, polynomial): the coefficient of that power. */
    COEFFICIENT,
    /** (n, k). */
    BINOMIAL,
    FACTORIAL,
    FLOOR,
    /** (z): the standard normal distribution function Φ(z). */
    NORMAL,
    /** (p): the inverse of Φ. */
    NORMAL_INVERSE,
    /** (index, from₁, to₁, value₁, from₂, to₂, value₂, …): the value whose range holds the index. */
    RANGES;

    /** Whether the argument at this position is a function of the node's own time. */
    public boolean bindsTimeAt(int position) {
        return switch (this) {
            case MEAN -> true;
            case CUSTOM, FIRST, STANDBY, CONVOLUTION -> position > 0;
            default -> false;
        };
    }
}
