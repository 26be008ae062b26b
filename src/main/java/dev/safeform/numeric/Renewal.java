package dev.safeform.numeric;

import dev.safeform.expr.Counting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The transient probabilities p_b(t) of a semi-Markov process. The Markov renewal equation is solved in the Laplace
 * domain, and inverted by Abate and Whitt's Euler summation, so time scales far apart cost nothing extra.
 */
public final class Renewal {
    /** The inversion's own error is e to the minus this. */
    private static final double DAMPING = 19;

    private static final int EULER_TERMS = 12;
    private static final int FEWEST_TERMS = 24;
    private static final int MOST_TERMS = 4096;
    private static final double AGREEMENT = 1e-7;
    /** The transforms are integrated up to this many times t, where the damping has made them negligible. */
    private static final double REACH = 3.5;

    /** A transition, with the survival function of the sojourn before it. */
    public record Move(int from, int to, double probability, Curve sojourn) {}

    /** A sojourn's moments, and times between which its survival function is smooth. */
    private record Shape(Moments moments, List<Double> knots) {}

    private final double[] initial;
    private final List<Move> moves;
    private final Map<Curve, Shape> shapes = new HashMap<>();

    public Renewal(double[] initial, List<Move> moves) {
        this.initial = initial.clone();
        this.moves = moves;
        moves.forEach(move -> shapes.computeIfAbsent(move.sojourn, Renewal::shape));
    }

    private static Shape shape(Curve sojourn) {
        List<Double> knots = new ArrayList<>();
        for (double tail : new double[] {1e-14, 1e-11, 1e-8, 1e-6, 1e-4, 1e-3, 0.01, 0.05, 0.15, 0.3, 0.5}) {
            knots.add(Quantiles.first(sojourn, tail, 1 - tail));
            knots.add(Quantiles.first(sojourn, 1 - tail, tail));
        }
        return new Shape(Moments.of(sojourn), knots);
    }

    /** The probability of each mode at time t, to 1e-6; all NaN if that was not reached. */
    public double[] at(double t) {
        if (t == 0) {
            return initial.clone();
        }
        // Sojourns that hardly vary make p_b(t) oscillate, until their variances have added up to a period.
        double needed = FEWEST_TERMS;
        for (Shape shape : shapes.values()) {
            double cycles = Math.max(1, t / shape.moments.mean());
            double spread = shape.moments.deviation() * Math.sqrt(cycles);
            if (spread < 2 * initial.length * shape.moments.mean()) {
                needed = Math.max(needed, Math.min(2 * t / spread, t < shape.knots.get(0) ? 0 : MOST_TERMS / 2.0));
            }
        }
        double[] before = invert(t, (int) needed);
        for (int terms = 2 * (int) needed; terms <= MOST_TERMS; terms *= 2) {
            double[] previous = before;
            double[] now = invert(t, terms);
            if (IntStream.range(0, now.length).allMatch(b -> Math.abs(now[b] - previous[b]) < AGREEMENT)) {
                double total = Arrays.stream(now).map(p -> Math.max(0, p)).sum();
                return Arrays.stream(now).map(p -> Math.max(0, p) / total).toArray();
            }
            before = now;
        }
        return Arrays.stream(initial).map(p -> Double.NaN).toArray();
    }

    private double[] invert(double t, int terms) {
        int count = terms + EULER_TERMS + 1;
        Map<Curve, Complex[]> transforms = new HashMap<>();
        shapes.forEach((sojourn, shape) -> transforms.put(sojourn, transform(sojourn, shape, t, count)));
        double[] result = new double[initial.length];
        double weight = 1;
        for (int k = 0; k < count; k++) {
            Complex[] values = solve(new Complex(DAMPING / 2, Math.PI * k), transforms, k);
            weight -= k > terms ? Counting.binomial(EULER_TERMS, k - terms - 1L).doubleValue() / (1 << EULER_TERMS) : 0;
            for (int b = 0; b < result.length; b++) {
                result[b] +=
                        Math.exp(DAMPING / 2) * (k == 0 ? 0.5 : k % 2 == 0 ? 1 : -1) * weight * values[b].getReal();
            }
        }
        return result;
    }

    /** ∫ e^{−s·x}·S(x·t) dx at s = DAMPING/2 + iπk, for each k. */
    private static Complex[] transform(Curve sojourn, Shape shape, double t, int count) {
        TreeSet<Double> edges = new TreeSet<>(List.of(0.0, REACH));
        IntStream.range(1, count).forEach(i -> edges.add(REACH * i / count));
        shape.knots.stream()
                .map(knot -> knot / t)
                .filter(x -> x > 0 && x < REACH)
                .forEach(edges::add);
        double smallest = Math.max(1e-200, Math.min(1e-13, shape.moments.mean() / t * 1e-13));
        DoubleStream.iterate(REACH, x -> x > smallest, x -> x / 3).forEach(edges::add);
        double[] real = new double[count];
        double[] imaginary = new double[count];
        List<Double> sorted = List.copyOf(edges);
        for (int panel = 0; panel + 1 < sorted.size(); panel++) {
            double from = sorted.get(panel);
            double width = sorted.get(panel + 1) - from;
            double[] x = IntStream.rangeClosed(1, GaussRule.NODES)
                    .mapToDouble(i -> from + width * GaussRule.position(i))
                    .toArray();
            double[] survival = sojourn.over(
                    Quantity.SAFETY, Arrays.stream(x).map(at -> at * t).toArray());
            for (int i = 0; i < x.length; i++) {
                double re = width * GaussRule.weight(i + 1) * survival[i] * Math.exp(-DAMPING / 2 * x[i]);
                double im = 0;
                double cos = Math.cos(Math.PI * x[i]);
                double sin = -Math.sin(Math.PI * x[i]);
                for (int k = 0; k < count && survival[i] > 1e-200; k++) {
                    real[k] += re;
                    imaginary[k] += im;
                    double turned = re * cos - im * sin;
                    im = re * sin + im * cos;
                    re = turned;
                }
            }
        }
        return IntStream.range(0, count)
                .mapToObj(k -> new Complex(real[k], imaginary[k]))
                .toArray(Complex[]::new);
    }

    /**
     * The transform of p_b: x·(I − Q) = p(0), times the transform of staying in b. Each pivot is built from what its row
     * loses, since 1 − Q would cancel when t is far longer than the sojourns.
     */
    private Complex[] solve(Complex s, Map<Curve, Complex[]> transforms, int k) {
        int n = initial.length;
        Complex[][] q = new Complex[n + 1][n];
        Complex[] staying = new Complex[n];
        Arrays.stream(q).forEach(row -> Arrays.fill(row, Complex.ZERO));
        Arrays.fill(staying, Complex.ZERO);
        Arrays.setAll(q[n], b -> new Complex(initial[b]));
        for (Move move : moves) {
            Complex survival = Objects.requireNonNull(transforms.get(move.sojourn))[k];
            q[move.from][move.to] = Complex.ONE.subtract(s.multiply(survival)).multiply(move.probability);
            staying[move.from] = staying[move.from].add(survival.multiply(move.probability));
        }
        Complex[] loss = Arrays.stream(staying).map(s::multiply).toArray(Complex[]::new);
        for (int last = n - 1; last >= 0; last--) {
            Complex pivot = Arrays.stream(q[last], 0, last).reduce(loss[last], Complex::add);
            for (int i = 0; i <= n; i++) {
                if (i < last || i == n) {
                    q[i][last] = q[i][last].divide(pivot);
                    for (int j = 0; j < last; j++) {
                        q[i][j] = q[i][j].add(q[i][last].multiply(q[last][j]));
                    }
                }
                if (i < last) {
                    loss[i] = loss[i].add(q[i][last].multiply(loss[last]));
                }
            }
        }
        Complex[] visits = q[n];
        for (int b = 0; b < n; b++) {
            for (int i = 0; i < b; i++) {
                visits[b] = visits[b].add(visits[i].multiply(q[i][b]));
            }
        }
        return IntStream.range(0, n)
                .mapToObj(b -> visits[b].multiply(staying[b]))
                .toArray(Complex[]::new);
    }
}
