package dev.safeform.expr;

import static dev.safeform.expr.Signature.of;

/**
 * What appears only in formulas made for print.
 */
public enum NotationKind implements Kind {
    INFINITY(of()),
    /** At most one value of the variable is left out. */
    SUM(of(Arg.VARIABLE, Arg.FROM, Arg.TO, Arg.BODY).then(Arg.EXCEPTION)),
    PRODUCT(of(Arg.VARIABLE, Arg.FROM, Arg.TO, Arg.BODY).then(Arg.EXCEPTION)),
    INTEGRAL(of(Arg.VARIABLE, Arg.FROM, Arg.TO, Arg.BODY)),
    /** The derivative of a call of a named function, by its first argument. */
    DERIVATIVE(of(Arg.OPERAND)),
    /** The coefficient of that power of the variable. */
    COEFFICIENT(of(Arg.VARIABLE, Arg.EXPONENT, Arg.BODY)),
    BINOMIAL(of(Arg.TOTAL, Arg.PART)),
    FACTORIAL(of(Arg.OPERAND)),
    /** The regularised upper gamma function Q(a, x). */
    UPPER_GAMMA(of(Arg.SHAPE, Arg.SCALED_TIME)),
    /** The standard normal distribution function Φ. */
    NORMAL(of(Arg.OPERAND)),
    NORMAL_INVERSE(of(Arg.OPERAND)),
    /** The first entry whose bound lies above the time, or else the other value. */
    CASES(of(Arg.AT, Arg.OTHERWISE).then(Arg.TO, Arg.ENTRY)),
    /** The entry whose range holds the index. */
    RANGES(of(Arg.INDEX).then(Arg.FROM, Arg.TO, Arg.ENTRY));

    private final Signature signature;

    NotationKind(Signature signature) {
        this.signature = signature;
    }

    @Override
    public Signature signature() {
        return signature;
    }
}
