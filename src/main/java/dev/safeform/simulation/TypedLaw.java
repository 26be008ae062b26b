package dev.safeform.simulation;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.numeric.quadrature.Roots;
import dev.safeform.precise.PreciseFunction.Side;
import dev.safeform.precise.PreciseSurvival;
import dev.safeform.precise.Time;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A user's formula, from its precise values alone: none of the evaluator's forms in doubles takes part. Between those
 * values log H is a cubic in log t. A cell is halved, when it is first needed, until the cubic hits its middle.
 */
final class TypedLaw implements KnownHazard {
    private static final double TOLERANCE = 1e-10;

    /** The hazard H at a time, and the slope of log H against log t. */
    private record Point(double time, double hazard, double slope) {}

    private final PreciseSurvival function;
    private final double atZero;
    private final Cell whole;

    TypedLaw(PreciseSurvival function) {
        this.function = function;
        this.atZero = point(0).hazard;
        this.whole = new Cell(point(Double.MIN_NORMAL), point(1e301));
    }

    private Point point(double time) {
        Time exact = Time.of(time);
        double down = Math.max(0, function.at(Side.COMPLEMENT, exact));
        double up = down < 0.5 ? 1 - down : Math.max(0, function.at(Side.VALUE, exact));
        double hazard = down < 0.5 ? -Math.log1p(-down) : -Math.log(up);
        boolean moving = time > 0 && hazard > 0 && up > 0;
        return new Point(time, hazard, moving ? time * function.at(Side.DECLINE, exact) / up / hazard : 0);
    }

    @Override
    public double hazard(double time) {
        if (time < whole.low.time || time > whole.high.time) {
            return time < 1 ? atZero : whole.high.hazard;
        }
        Cell cell = whole;
        for (List<Cell> halves = cell.halves(); !halves.isEmpty(); halves = cell.halves()) {
            cell = halves.get(time < halves.get(1).low.time ? 0 : 1);
        }
        return cell.hazard(time);
    }

    @Override
    public double timeAt(double level) {
        if (level <= whole.low.hazard || level > whole.high.hazard) {
            return level <= whole.low.hazard ? 0 : Double.POSITIVE_INFINITY;
        }
        Cell cell = whole;
        for (List<Cell> halves = cell.halves(); !halves.isEmpty(); halves = cell.halves()) {
            cell = halves.get(level > halves.get(1).low.hazard ? 1 : 0);
        }
        Cell found = cell;
        double time = Roots.first(t -> found.hazard(t) - level, found.low.time, found.high.time);
        if (Double.isNaN(time)) {
            throw new Refusal(
                    "a lifetime cannot be sampled, since its value at t = " + found.low.time + " cannot be had", "");
        }
        return time;
    }

    private final class Cell {
        private final Point low;
        private final Point high;
        private final double width;

        /** Empty once the cell is known to be fine enough. Threads that race here find the same halves. */
        private volatile @Nullable List<Cell> halves;

        Cell(Point low, Point high) {
            this.low = low;
            this.high = high;
            this.width = Math.log(high.time / low.time);
        }

        List<Cell> halves() {
            List<Cell> known = halves;
            if (known == null) {
                known = split();
                halves = known;
            }
            return known;
        }

        private List<Cell> split() {
            double time = Math.sqrt(low.time) * Math.sqrt(high.time);
            if (low.hazard == high.hazard || width < 1e-14) {
                return List.of();
            }
            Point middle = point(time);
            // A step in the very middle would fit too, but not its slope.
            double secant = Math.log(high.hazard / low.hazard) / width;
            double slope = 1.5 * secant - (low.slope + high.slope) / 4;
            boolean fits = Math.abs(hazard(time) / middle.hazard - 1) < TOLERANCE
                    && Math.abs(slope - middle.slope) * width < 100 * TOLERANCE;
            return fits ? List.of() : List.of(new Cell(low, middle), new Cell(middle, high));
        }

        /** Hermite's cubic. */
        double hazard(double time) {
            if (low.hazard == high.hazard || width < 1e-14) {
                return time < high.time ? low.hazard : high.hazard;
            }
            double x = Math.log(time / low.time) / width;
            double rise = Math.log(high.hazard / low.hazard);
            double bow = (1 - x) * (width * low.slope - rise) - x * (width * high.slope - rise);
            return low.hazard * Math.exp(x * rise + x * (1 - x) * bow);
        }
    }
}
