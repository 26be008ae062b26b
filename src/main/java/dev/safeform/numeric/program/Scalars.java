package dev.safeform.numeric.program;

import dev.safeform.numeric.kernel.BetaFunctions;
import dev.safeform.numeric.kernel.CountedMembers;
import dev.safeform.numeric.kernel.GammaFunctions;
import dev.safeform.numeric.kernel.Runs;
import dev.safeform.numeric.kernel.Vote;
import dev.safeform.numeric.kernel.Wide;
import java.util.stream.Stream;

/** What each operation gives for plain doubles. An instance holds scratch space, so it serves one thread. */
public final class Scalars {
    private final Vote vote = new Vote();
    private final Runs runs = new Runs();
    private final ChainCalls chains = new ChainCalls();
    private final CountedMembers row = new CountedMembers();

    private final double[][] rooms = new double[2][0];
    private Wide[] wideRoom = new Wide[0];

    /** One of two arrays, of at least this length. */
    double[] room(int which, int length) {
        rooms[which] = rooms[which].length < length ? new double[length] : rooms[which];
        return rooms[which];
    }

    Wide[] wideRoom(int length) {
        wideRoom = wideRoom.length < length
                ? Stream.generate(Wide::new).limit(length).toArray(Wide[]::new)
                : wideRoom;
        return wideRoom;
    }

    public double apply(Opcode code, double[] a, int count) {
        return switch (code) {
            case ADD -> a[0] + a[1];
            case SUBTRACT -> a[0] - a[1];
            case MULTIPLY -> a[0] * a[1];
            case DIVIDE -> a[0] / a[1];
            case POWER -> Math.pow(a[0], a[1]);
            case EXP -> Math.exp(a[0]);
            case ONE_MINUS_EXP -> -Math.expm1(a[0]);
            case LOG -> Math.log(a[0]);
            case FLOOR -> Math.floor(a[0]);
            case LOG1P -> Math.log1p(a[0]);
            case LOG_CHANCE -> a[0] < 0.5 ? Math.log(a[0]) : Math.log1p(-a[1]);
            case LOG_GAMMA -> GammaFunctions.logGamma(a[0]);
            case LOG_POISSON -> GammaFunctions.logPoisson(a[0], a[1], a[2]);
            case GAMMA_RATIO -> GammaFunctions.tailRatio(a[0], a[1]);
            case GAMMA_TAIL -> GammaFunctions.tail(a[0], a[1]);
            case BETA_FRACTION -> BetaFunctions.fraction(a[0], a[1], a[2], a[3]);
            case BETA_TAIL -> BetaFunctions.tail(a[0], a[1], a[2], a[3]);
            case AT_LEAST -> row.solve(vote, a, count, false);
            case CONSECUTIVE -> row.solve(runs, a, count, false);
            case PHASES -> ChainCalls.stages(a, count / 2, false);
            case CHAIN -> chains.chain(a, count).logOdds(a[0]);
            case CHAIN_SLOPE -> chains.chain(a, count).slope(a[0]);
            case AT_LEAST_SLOPE -> row.solve(vote, a, count, true);
            case CONSECUTIVE_SLOPE -> row.solve(runs, a, count, true);
            case PHASES_SLOPE -> ChainCalls.stages(a, count / 3, true) * a[count - 1];
            case CONSTANT,
                    TIME,
                    POINT,
                    ARGUMENT,
                    UNDERFLOW,
                    IF_LESS,
                    FUNCTION,
                    TABULATED,
                    DIAGRAM,
                    DIAGRAM_SLOPE,
                    INTEGRAL,
                    CHECKED,
                    TIME_ROUNDING,
                    PAIRED,
                    STEERED -> throw new IllegalArgumentException("not a function of its arguments alone: " + code);
        };
    }
}
