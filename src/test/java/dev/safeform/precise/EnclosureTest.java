package dev.safeform.precise;

import static dev.safeform.expr.Exprs.T;
import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bounds must hold Apfloat's value, and be nearly as close as the precision allows. */
class EnclosureTest {
    private static final int DIGITS = 400;

    private static Apfloat exact(Dyadic x) {
        return new Apfloat(x.mantissa(), DIGITS)
                .multiply(ApfloatMath.pow(new Apfloat(2, DIGITS), x.exponent().longValueExact()));
    }

    private static void assertEncloses(Expr formula, UnaryOperator<Apfloat> function, int bits) {
        new SplittableRandom(bits)
                .doubles(12, -40, 3)
                .map(power -> Math.pow(10, power))
                .forEach(t -> {
                    Interval bounds = new PreciseFunction(formula)
                            .enclosed(Time.of(t), bits, at -> at.value().bounds())
                            .orElseThrow();
                    Apfloat right = function.apply(exact(Dyadic.of(t)));
                    assertThat(right).as("%s at %s", formula, t).isBetween(exact(bounds.low()), exact(bounds.high()));
                    assertThat(bounds.isKnownTo(bits - 20))
                            .as("%s at %s", formula, t)
                            .isTrue();
                });
    }

    @ParameterizedTest
    @ValueSource(ints = {96, 288, 864})
    void elementaryFunctionsAreEnclosed(int bits) {
        Apfloat one = new Apfloat(1, DIGITS);
        assertEncloses(Exprs.exp(T), ApfloatMath::exp, bits);
        assertEncloses(Exprs.ONE.minus(Exprs.exp(T.negate())), t -> one.subtract(ApfloatMath.exp(t.negate())), bits);
        assertEncloses(Exprs.log(T), ApfloatMath::log, bits);
        assertEncloses(Exprs.log(T.plus(1)), t -> ApfloatMath.log(one.add(t)), bits);
        assertEncloses(T.pow(Exprs.ONE.over(Exprs.number(2))), ApfloatMath::sqrt, bits);
        assertEncloses(
                T.plus(9).pow(Exprs.ONE.over(Exprs.number(2))).plus(-3),
                t -> ApfloatMath.sqrt(t.add(new Apfloat(9))).subtract(new Apfloat(3)),
                bits);
        assertEncloses(T.pow(Exprs.ONE.over(Exprs.number(-3))), t -> ApfloatMath.inverseRoot(t, 3), bits);
        assertEncloses(Exprs.PI.over(T.plus(3)), t -> ApfloatMath.pi(DIGITS).divide(t.add(new Apfloat(3))), bits);
    }
}
