package dev.safeform.numeric;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.numeric.quadrature.GaussRule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * ∫ e^{−s·x}·S(x·t) dx at s = damping + iπk, for k below a power of two. Over equal panels, each node of the Gauss rule
 * gives a discrete Fourier transform. The few panels in which S is not smooth are cut up and summed directly.
 */
final class LaplaceTransform {
    /** Past this x the damping has made the integrand negligible. */
    private static final double REACH = 3.5;

    private final Curve sojourn;
    private final double t;
    private final double damping;
    private final double[] real;
    private final double[] imaginary;

    private LaplaceTransform(Curve sojourn, double t, double damping, int count) {
        this.sojourn = sojourn;
        this.t = t;
        this.damping = damping;
        this.real = new double[count];
        this.imaginary = new double[count];
    }

    /** S must be smooth between the knots, and of no account before the first of them. */
    static Complex[] of(Curve sojourn, List<Double> knots, double t, double damping, int count) {
        LaplaceTransform transform = new LaplaceTransform(sojourn, t, damping, count);
        double width = 2.0 / count;
        TreeSet<Double> cuts = knots.stream()
                .map(knot -> knot / t)
                .filter(x -> x > 0 && x < REACH)
                .collect(Collectors.toCollection(TreeSet::new));
        BitSet rough = new BitSet();
        cuts.forEach(x -> rough.set((int) (x / width)));
        rough.stream().forEach(panel -> {
            double from = panel * width;
            for (double to : Stream.concat(cuts.subSet(from, from + width).stream(), Stream.of(from + width))
                    .toList()) {
                transform.addDirectly(from, to);
                from = to;
            }
        });
        for (int node = 1; node <= GaussRule.NODES; node++) {
            transform.addEvenPanels(node, width, rough);
        }
        return IntStream.range(0, count)
                .mapToObj(k -> new Complex(transform.real[k], transform.imaginary[k]))
                .toArray(Complex[]::new);
    }

    private void addEvenPanels(int node, double width, BitSet rough) {
        Interruption.check();
        int count = real.length;
        double offset = width * GaussRule.position(node);
        double[] damped = damped(IntStream.range(0, (int) (REACH / width))
                .mapToDouble(panel -> panel * width + offset)
                .toArray());
        double[][] sums = new double[2][count];
        for (int panel = 0; panel < damped.length; panel++) {
            sums[0][panel % count] += rough.get(panel) ? 0 : width * GaussRule.weight(node) * damped[panel];
        }
        FastFourierTransformer.transformInPlace(sums, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = 0; k < count; k++) {
            double cos = Math.cos(Math.PI * k * offset);
            double sin = -Math.sin(Math.PI * k * offset);
            real[k] += sums[0][k] * cos - sums[1][k] * sin;
            imaginary[k] += sums[0][k] * sin + sums[1][k] * cos;
        }
    }

    private void addDirectly(double from, double to) {
        Interruption.check();
        double[] x = IntStream.rangeClosed(1, GaussRule.NODES)
                .mapToDouble(i -> from + (to - from) * GaussRule.position(i))
                .toArray();
        double[] damped = damped(x);
        for (int i = 0; i < x.length; i++) {
            double re = (to - from) * GaussRule.weight(i + 1) * damped[i];
            double im = 0;
            double cos = Math.cos(Math.PI * x[i]);
            double sin = -Math.sin(Math.PI * x[i]);
            for (int k = 0; k < real.length && !(Math.abs(re) + Math.abs(im) < 1e-250); k++) {
                real[k] += re;
                imaginary[k] += im;
                double turned = re * cos - im * sin;
                im = re * sin + im * cos;
                re = turned;
            }
        }
    }

    private double[] damped(double[] x) {
        double[] values =
                sojourn.over(Quantity.SAFETY, Arrays.stream(x).map(at -> at * t).toArray());
        Arrays.setAll(values, i -> values[i] * Math.exp(-damping * x[i]));
        return values;
    }
}
