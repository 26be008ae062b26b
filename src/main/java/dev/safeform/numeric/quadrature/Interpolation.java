package dev.safeform.numeric.quadrature;

import dev.safeform.numeric.kernel.Wide;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a costly function, such as an integral, so that nested integrals cost their sum and not their product. It
 * interpolates log f against log t on fixed cells, which are halved until the Chebyshev series has converged. Cells
 * are filled on demand, always with the same values, so threads may share them.
 */
public final class Interpolation {

    private static final double CELL = 4;
    private static final int CELLS = 400;
    private static final int DEEPEST = 14;
    private static final double TOLERANCE = 2e-11;

    private sealed interface Cell {}

    private record Series(Chebyshev logs) implements Cell {}

    private record Halves(AtomicReferenceArray<@Nullable Cell> cells) implements Cell {}

    private enum Special implements Cell {
        ZERO,
        DIRECT
    }

    private final AtomicReferenceArray<@Nullable Cell> cells = new AtomicReferenceArray<>(CELLS);
    private final double logUnderflow;

    public Interpolation(double underflow) {
        this.logUnderflow = Math.log(underflow);
    }

    /** Replaces the argument by the function's value, unless that has to be computed directly. */
    public boolean lookUp(Consumer<Wide> function, Wide argument) {
        double x = argument.log();
        if (!(Math.abs(x) < CELL * CELLS / 2)) {
            return false;
        }
        double width = CELL;
        double start = Math.floor(x / CELL) * CELL;
        int index = (int) (start / CELL) + CELLS / 2;
        AtomicReferenceArray<@Nullable Cell> level = cells;
        for (int depth = 0; ; depth++) {
            Cell cell = level.get(index);
            if (cell == null) {
                cell = fill(function, start, width, depth == DEEPEST);
                level.set(index, cell);
            }
            if (cell instanceof Halves halves) {
                level = halves.cells;
                width /= 2;
                index = x < start + width ? 0 : 1;
                start += index * width;
            } else {
                if (cell != Special.DIRECT) {
                    argument.setExp(
                            cell instanceof Series series
                                    ? series.logs.at(2 * (x - start) / width - 1)
                                    : Double.NEGATIVE_INFINITY);
                }
                return cell != Special.DIRECT;
            }
        }
    }

    private Cell fill(Consumer<Wide> function, double start, double width, boolean last) {
        Wide value = new Wide();
        Chebyshev logs = Chebyshev.of(x -> {
            value.setExp(start + width * (1 + x) / 2);
            function.accept(value);
            return Math.abs(value.toDouble()) < Math.exp(logUnderflow) ? Double.NEGATIVE_INFINITY : value.log();
        });
        if (logs.samples().anyMatch(Double::isNaN)) {
            return Special.DIRECT;
        }
        if (logs.samples().allMatch(log -> log == Double.NEGATIVE_INFINITY)) {
            return Special.ZERO;
        }
        if (Double.isFinite(logs.remainder()) && logs.remainder() < TOLERANCE + 1e-14 * Math.abs(logs.mean())) {
            return new Series(logs);
        }
        return last ? Special.DIRECT : new Halves(new AtomicReferenceArray<>(2));
    }
}
