package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The promises of the compiled function. */
class EvaluatorTest {
    private static final Evaluator MIXED = Safeform.parse("""
            states 0..2
            system s = series(
              at_least(60, 100 * exponential(u / 10)), consecutive(3, 100 * erlang(2, u)), standby(3 * exponential(1)),
              series(rayleigh(u), erlang(2, u)) sharing local(q = 0.8),
              standby(exponential(u / 100), exponential(0.3), exponential(2000)))""").system().compile();

    private static final double[] TIMES = SafetySystem.times(0, 4, 601);

    @Test
    void arraysAndThreadsGiveTheSameBitsAsSinglePoints() {
        double[] expected = Arrays.stream(TIMES).map(t -> MIXED.intensity(t, 1)).toArray();
        IntStream.range(0, 8).parallel().forEach(thread -> {
            double[] inPlace = TIMES.clone();
            MIXED.intensity(inPlace, 1, inPlace);
            assertThat(inPlace).isEqualTo(expected);
        });
    }

    @Test
    void nothingIsAllocatedForAPoint() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] results = new double[TIMES.length];
        long allocated = 0;
        for (int round = 0; round < 2; round++) {
            double[] times = SafetySystem.times(0, 4 - 0.001 * round, TIMES.length);
            allocated = -threads.getCurrentThreadAllocatedBytes();
            MIXED.safety(times, 1, results);
            MIXED.intensity(times, 1, results);
            for (double t : times) {
                results[0] = MIXED.distribution(t, 2);
            }
            allocated += threads.getCurrentThreadAllocatedBytes();
        }
        assertThat(allocated).isLessThan(TIMES.length);
    }

    @Test
    void wrongArgumentsAreRefused() {
        for (double t : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatThrownBy(() -> MIXED.safety(t, 1)).isInstanceOf(IllegalArgumentException.class);
        }
        assertThatThrownBy(() -> MIXED.safety(1, 3)).hasMessageContaining("from 1 to 2");
        assertThatThrownBy(() -> MIXED.safety(TIMES, 1, new double[1])).hasMessageContaining("601 times");
    }
}
