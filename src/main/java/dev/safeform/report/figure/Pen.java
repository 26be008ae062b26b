package dev.safeform.report.figure;

import java.util.List;

/** How one curve is drawn. Neighbours differ in dash as well as colour, and no two of the first 56 are alike. */
public record Pen(int rgb, List<Double> dashes) {
    /** Okabe and Ito's colours for the colour-blind, with a brown in place of their yellow. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0x222222, 0xE69F00, 0x56B4E9, 0x7F5A3C
    };

    /** Lengths on and off, in line widths. */
    private static final List<List<Double>> DASHES = List.of(
            List.of(),
            List.of(4.0, 2.0),
            List.of(5.0, 1.5, 1.0, 1.5),
            List.of(1.0, 1.2),
            List.of(8.0, 2.0),
            List.of(4.0, 1.2, 1.0, 1.2, 1.0, 1.2),
            List.of(2.2, 2.2));

    public static Pen of(int curve) {
        return new Pen(COLOURS[curve % COLOURS.length], DASHES.get(curve % DASHES.size()));
    }
}
