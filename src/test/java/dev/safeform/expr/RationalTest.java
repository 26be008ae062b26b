package dev.safeform.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class RationalTest {
    private static Rational same(BigFraction fraction) {
        return Rational.of(fraction.getNumerator(), fraction.getDenominator());
    }

    @Test
    void sumsAndProductsAreInLowestTerms() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5000; i++) {
            BigFraction a = new BigFraction(random.nextInt(-30, 30), random.nextInt(1, 60));
            BigFraction b = new BigFraction(random.nextInt(-30, 30), random.nextInt(1, 60));
            assertThat(same(a).plus(same(b))).isEqualTo(same(a.add(b)));
            assertThat(same(a).times(same(b))).isEqualTo(same(a.multiply(b)));
        }
    }
}
