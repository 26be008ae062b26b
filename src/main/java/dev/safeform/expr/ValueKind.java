package dev.safeform.expr;

import static dev.safeform.expr.Signature.of;

/**
 * Ordinary arithmetic.
 */
public enum ValueKind implements Kind {
    NUMBER(of()),
    PI(of()),
    /** A variable, a parameter or a named definition, with its arguments. */
    SYMBOL(of().then(Arg.OPERAND)),
    ADD(of().then(Arg.OPERAND)),
    MUL(of().then(Arg.OPERAND)),
    POW(of(Arg.BASE, Arg.EXPONENT)),
    EXP(of(Arg.OPERAND)),
    LOG(of(Arg.OPERAND)),
    ABS(of(Arg.OPERAND)),
    MIN(of().then(Arg.OPERAND)),
    MAX(of().then(Arg.OPERAND)),
    FLOOR(of(Arg.OPERAND)),
    CEIL(of(Arg.OPERAND)),
    /** a − b·⌊a/b⌋. */
    MOD(of(Arg.OPERAND, Arg.DIVISOR)),
    /** Euler's gamma function. */
    GAMMA(of(Arg.OPERAND)),
    /** The entry that the index picks, counted from 1. */
    SELECT(of(Arg.INDEX).then(Arg.ENTRY)),
    /** Their quotient, or 0 when the total is 0. */
    SHARE(of(Arg.PART, Arg.TOTAL)),
    /** The integral of a chance over its own time, from 0 to infinity. */
    MEAN(of(Arg.CURVE));

    private final Signature signature;

    ValueKind(Signature signature) {
        this.signature = signature;
    }

    @Override
    public Signature signature() {
        return signature;
    }
}
