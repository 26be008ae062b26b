package dev.safeform.numeric;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a function that is itself an integral, so that nested integrals cost their sum and not their product. It
 * interpolates log f against log t on fixed cells, which are halved until the Chebyshev series has converged. Cells
 * are filled on demand, always with the same values, so threads may share them.
 */
final class Table {
    private static final int DEGREE = 16;
    private static final double CELL = 4;
    private static final int CELLS = 400;
    private static final int DEEPEST = 14;
    private static final double TOLERANCE = 2e-11;

    private sealed interface Cell {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Series(double[] coefficients) implements Cell {}

    private record Halves(AtomicReferenceArray<@Nullable Cell> cells) implements Cell {}

    private enum Special implements Cell {
        ZERO,
        DIRECT
    }

    private final AtomicReferenceArray<@Nullable Cell> cells = new AtomicReferenceArray<>(CELLS);
    private final double logUnderflow;

    Table(double underflow) {
        this.logUnderflow = Math.log(underflow);
    }

    /** Replaces the argument by the function's value, unless that has to be computed directly. */
    boolean lookUp(Program function, Workspace workspace, Wide argument) {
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
                cell = fill(function, workspace, start, width, depth == DEEPEST);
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
                                    ? clenshaw(series.coefficients, 2 * (x - start) / width - 1)
                                    : Double.NEGATIVE_INFINITY);
                }
                return cell != Special.DIRECT;
            }
        }
    }

    private Cell fill(Program function, Workspace workspace, double start, double width, boolean last) {
        double[] logs = new double[DEGREE + 1];
        Wide value = new Wide();
        for (int i = 0; i <= DEGREE; i++) {
            value.setExp(start + width * (1 + Math.cos(Math.PI * i / DEGREE)) / 2);
            workspace.run(function, value);
            logs[i] = Math.abs(value.toDouble()) < Math.exp(logUnderflow) ? Double.NEGATIVE_INFINITY : value.log();
            if (Double.isNaN(logs[i])) {
                return Special.DIRECT;
            }
        }
        if (Arrays.stream(logs).allMatch(log -> log == Double.NEGATIVE_INFINITY)) {
            return Special.ZERO;
        }
        double[] coefficients = new double[DEGREE + 1];
        for (int k = 0; k <= DEGREE; k++) {
            for (int i = 0; i <= DEGREE; i++) {
                coefficients[k] += logs[i]
                        * Math.cos(Math.PI * i * k / DEGREE)
                        * (i % DEGREE == 0 ? 0.5 : 1)
                        * (k % DEGREE == 0 ? 1 : 2)
                        / DEGREE;
            }
        }
        double rest = Math.abs(coefficients[DEGREE])
                + Math.abs(coefficients[DEGREE - 1])
                + Math.abs(coefficients[DEGREE - 2]);
        if (Double.isFinite(rest) && rest < TOLERANCE + 1e-14 * Math.abs(coefficients[0])) {
            return new Series(coefficients);
        }
        return last ? Special.DIRECT : new Halves(new AtomicReferenceArray<>(2));
    }

    private static double clenshaw(double[] coefficients, double x) {
        double next = 0;
        double after = 0;
        for (int k = DEGREE; k > 0; k--) {
            double here = coefficients[k] + 2 * x * next - after;
            after = next;
            next = here;
        }
        return coefficients[0] + x * next - after;
    }
}
