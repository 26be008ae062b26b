package dev.safeform.check;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.precise.Constants;
import dev.safeform.rule.Range;

/** What a value must be, in words and as a test. */
record Rule(String wording, String mend, Test test) {
    static final Rule NOT_NEGATIVE = new Rule("0 or more", "check its sign", (value, exact) -> value >= 0);
    static final Rule POSITIVE = new Rule("above 0", "use a positive number", (value, exact) -> value > 0);
    static final Rule FINITE = new Rule("a number", "", (value, exact) -> true);
    static final Rule PROBABILITY = new Rule(
            "from 0 to 1",
            "it is a probability: 95% is 0.95",
            (value, exact) -> value >= 0 && Constants.of(Exprs.ONE.minus(exact)) >= 0);
    static final Rule SHARE = new Rule(PROBABILITY.wording, "it is a share: 10% is 0.1", PROBABILITY.test);
    static final Rule COUNT = new Rule(
            "a whole number, 0 or more",
            "members come in whole copies",
            (value, exact) -> exact.isWhole() && value >= 0);
    static final Rule AT_LEAST_ONE = new Rule(
            "a whole number, 1 or more", "use a whole number", (value, exact) -> exact.isWhole() && value >= 1);

    static final Rule INDEX = new Rule(
            "a whole number of at most 15 digits",
            "round it with floor or ceil",
            (value, exact) -> exact.isWhole() && Math.abs(value) < 1e15);
    static final Rule STAGES =
            new Rule(AT_LEAST_ONE.wording, "gamma(shape, rate) takes any positive shape", AT_LEAST_ONE.test);

    /** The sign that a range asks for. */
    static Rule bySign(Range range) {
        return range.low > 0 ? POSITIVE : range.low == 0 ? NOT_NEGATIVE : FINITE;
    }

    /** Tests a value, given as the nearest double and exactly. */
    interface Test {
        boolean holds(double value, Expr exact);
    }
}
