package dev.safeform.numeric.program;

import dev.safeform.expr.Generator;
import dev.safeform.numeric.chain.Rates;
import dev.safeform.numeric.chain.Transient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operations on chains that exported programs have, by the evaluator's kernel. */
final class ChainCalls {
    private double[] arguments = new double[0];
    private @Nullable Transient last;

    /** The arguments are those of {@link Opcode#CHAIN}. */
    Transient chain(double[] a, int count) {
        double[] given = Arrays.copyOfRange(a, 1, count);
        if (last == null || !Arrays.equals(given, arguments)) {
            arguments = given;
            last = new Transient(new Rates(
                    (int) a[2],
                    IntStream.range(1, count / 3)
                            .mapToObj(i -> new Rates.Move((int) a[3 * i], (int) a[3 * i + 1], a[3 * i + 2]))
                            .toList()));
        }
        return last;
    }

    /** The arguments are those of {@link Opcode#PHASES}, for so many kinds of stage. */
    static double stages(double[] a, int kinds, boolean slope) {
        double fastest =
                IntStream.range(0, kinds).mapToDouble(i -> a[2 + 2 * i]).max().orElseThrow();
        List<Rates.Move> moves = new ArrayList<>(List.of(new Rates.Move(Generator.START, 1, 1)));
        for (int i = 0; i < kinds; i++) {
            for (int stage = 0; stage < a[1 + 2 * i]; stage++) {
                moves.add(new Rates.Move(moves.size(), moves.size() + 1, Math.exp(a[2 + 2 * i] - fastest)));
            }
        }
        Transient chain = new Transient(new Rates(moves.size() - 1, moves));
        return slope ? chain.slope(fastest) : chain.logOdds(fastest);
    }
}
