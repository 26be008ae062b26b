package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.testing.Interrupter;
import dev.safeform.work.Threads;
import java.time.Duration;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An interrupt reaches into Symja's own evaluation, and into JAS below it. */
class SymjaTest {
    static Stream<Named<Function<Symja, Expr>>> endless() {
        Expr sum = T.plus(U).plus(exp(T));
        return Stream.of(
                named(
                        "expand",
                        symja -> symja.expanded(
                                sum.plus(1).pow(20).times(sum.plus(T).plus(2).pow(20)))),
                named(
                        "factor",
                        symja -> symja.factored(sum.plus(1)
                                .pow(30)
                                .minus(sum.plus(T.times(U)).plus(2).pow(30)))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("endless")
    void itStopsAndStaysUsable(Function<Symja, Expr> work) throws InterruptedException {
        Expr square = T.pow(2).plus(T.times(U).times(2)).plus(U.pow(2));
        assertThat(Threads.call(() -> new Symja().factored(square)))
                .isEqualTo(T.plus(U).pow(2));
        assertThat(Interrupter.interrupt(Duration.ofMillis(500), () -> Threads.call(() -> work.apply(new Symja()))))
                .isInstanceOf(Interruption.class);
        assertThat(Threads.call(() -> new Symja().factored(square)))
                .isEqualTo(T.plus(U).pow(2));
    }
}
