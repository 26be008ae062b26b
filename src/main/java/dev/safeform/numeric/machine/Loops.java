package dev.safeform.numeric.machine;

/** Loops over a block, each small and plain enough for the JIT to vectorise. */
final class Loops {
    private Loops() {}

    static void add(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + b[i];
        }
    }

    static void addProduct(double[] a, double[] b, double[] c, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + b[i] * c[i];
        }
    }

    static void addProducts(double[] a, double[] b, double[] c, double[] d, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i] + c[i] * d[i];
        }
    }

    static void subtract(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] - b[i];
        }
    }

    static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    static void scale(double factor, double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = factor * a[i];
        }
    }

    static void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] / b[i];
        }
    }

    static void ifLess(double[] a, double[] b, double[] then, double[] otherwise, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] < b[i] ? then[i] : otherwise[i];
        }
    }
}
