package dev.safeform.expr;

import static dev.safeform.expr.Signature.takes;

/**
 * Ordinary arithmetic.
 */
public enum ValueKind implements Kind {
    NUMBER(takes()),
    PI(takes()),
    /** A variable, a parameter or a named definition, with its arguments. */
    SYMBOL(takes().then(Arg.OPERAND)),
    ADD(takes().then(Arg.OPERAND)),
    MUL(takes().then(Arg.OPERAND)),
    POW(takes(Arg.BASE, Arg.EXPONENT)),
    EXP(takes(Arg.OPERAND)),
    LOG(takes(Arg.OPERAND)),
    ABS(takes(Arg.OPERAND)),
    MIN(takes().then(Arg.OPERAND)),
    MAX(takes().then(Arg.OPERAND)),
    FLOOR(takes(Arg.OPERAND)),
    CEIL(takes(Arg.OPERAND)),
    /** a − b·⌊a/b⌋. */
    MOD(takes(Arg.OPERAND, Arg.DIVISOR)),
    /** Euler's gamma function. */
    GAMMA(takes(Arg.OPERAND)),
    /** The entry that the index picks, counted from 1. */
    SELECT(takes(Arg.INDEX).then(Arg.ENTRY)),
    /** Their quotient, or 0 when the total is 0. */
    SHARE(takes(Arg.PART, Arg.TOTAL)),
    /** The integral of a chance over its own time, from 0 to infinity. */
    MEAN(takes(Arg.CURVE));

    @SuppressWarnings("ImmutableEnumChecker") // Its lists cannot be changed.
    private final Signature signature;

    ValueKind(Signature signature) {
        this.signature = signature;
    }

    @Override
    public Signature signature() {
        return signature;
    }
}
