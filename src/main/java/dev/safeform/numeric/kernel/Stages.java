package dev.safeform.numeric.kernel;

import java.util.Arrays;

/**
 * A sum of exponential stages with rates xᵢ/t. The chance of being in stage j is x₀⋯xⱼ₋₁ times the divided difference
 * of exp at −x₀, …, −xⱼ. Those differences are the entries of the exponential of a bidiagonal matrix, which squaring
 * finds from positive terms alone, so equal and nearly equal rates are no special case.
 */
public final class Stages implements CountedMembers.Routine {
    private static final int TAYLOR_TERMS = 18;

    private double[] logs = new double[0];
    private double[] nodes = new double[0];
    private double[] term = new double[0];
    private double[][] matrix = new double[0][];

    @Override
    public void solve(CountedMembers row) {
        row.sort();
        int count = 0;
        for (int i = 0; i < row.size; i++) {
            count += (int) row.counts[i];
        }
        if (logs.length <= count) {
            logs = new double[count + 1];
            nodes = new double[count + 1];
            term = new double[count + 1];
            matrix = new double[count + 1][count + 1];
        }
        int filled = 0;
        for (int i = 0; i < row.size; i++) {
            Arrays.fill(logs, filled, filled + (int) row.counts[i], Math.min(row.values[i], 700));
            filled += (int) row.counts[i];
        }
        double slowest = Math.exp(logs[0]);
        for (int i = 0; i < count; i++) {
            nodes[i] = Math.exp(logs[i]) - slowest;
        }
        differences(count);
        // Everything here is on the scale of e^{−x₀}.
        double logRates = 0;
        double logSurvives = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < count; j++) {
            double logStage = logRates + term[j];
            logSurvives = j == 0 ? logStage : logSurvives + CountedMembers.softplus(logStage - logSurvives);
            logRates += logs[j];
        }
        double logFlow = logRates + term[count - 1];
        double logFails = Math.log(-Math.expm1(logSurvives - slowest));
        if (logSurvives - slowest > -Wide.LN2) {
            // Having failed is one more stage, of rate 0.
            for (int i = 0; i <= count; i++) {
                nodes[i] = i == 0 ? 0 : Math.exp(logs[i - 1]);
            }
            differences(count + 1);
            logFails = logRates + term[count];
        }
        row.logOdds = logSurvives - slowest - logFails;
        row.slope = -Math.exp(logFlow - logSurvives - logFails) * row.slopes[0];
    }

    /** Sets term[j] to the log of the divided difference of exp at −nodes[0..j]; the nodes rise from 0. */
    private void differences(int size) {
        int halvings = Math.max(0, Math.getExponent(nodes[size - 1]) + 2);
        double step = Math.scalb(1.0, -halvings);
        for (int i = 0; i < size; i++) {
            taylorRow(i, size, step);
        }
        // The superdiagonal is kept at max(1, step·node), so that no entry over- or underflows.
        for (int squaring = 0; squaring < halvings; squaring++, step *= 2) {
            for (int i = 0; i < size; i++) {
                double rescale = 1;
                for (int j = i + 1; j < size; j++) {
                    rescale *= Math.max(1, 2 * step * nodes[j - 1]) / (2 * Math.max(1, step * nodes[j - 1]));
                    double entry = 0;
                    for (int k = i; k <= j; k++) {
                        entry += matrix[i][k] * matrix[k][j];
                    }
                    term[j] = entry * rescale;
                }
                term[i] = Math.exp(-2 * step * nodes[i]);
                System.arraycopy(term, i, matrix[i], i, size - i);
            }
        }
        double logScale = 0;
        for (int j = 0; j < size; j++) {
            term[j] = Math.log(matrix[0][j]) - logScale;
            logScale += Math.log(Math.max(1, nodes[j]));
        }
    }

    /** One row of the exponential, as e^{−1/2} times that of a matrix with no negative entry. */
    private void taylorRow(int i, int size, double step) {
        Arrays.fill(term, 0);
        term[i] = Math.exp(-0.5);
        System.arraycopy(term, 0, matrix[i], 0, size);
        for (int order = 1; order < size - i + TAYLOR_TERMS; order++) {
            for (int j = size - 1; j >= i; j--) {
                term[j] = (term[j] * (0.5 - step * nodes[j]) + (j > i ? term[j - 1] : 0)) / order;
                matrix[i][j] += term[j];
            }
        }
    }
}
