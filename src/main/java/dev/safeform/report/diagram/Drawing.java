package dev.safeform.report.diagram;

import dev.safeform.report.figure.Figure;
import java.util.ArrayList;
import java.util.List;

/** A finished diagram. */
public final class Drawing implements Figure {
    static final double MARGIN = 8;

    /** TeX cannot measure more than 16,383 points. */
    private static final double TALLEST_POINTS = 12_000;

    private final List<Shape> shapes = new ArrayList<>();
    private final int width;
    private final int height;

    Drawing(Sketch sketch) {
        sketch.drawAt(MARGIN, MARGIN, shapes);
        width = (int) Math.ceil(sketch.width() + 2 * MARGIN);
        height = (int) Math.ceil(sketch.height() + 2 * MARGIN);
    }

    /** In CSS pixels. */
    public int width() {
        return width;
    }

    @Override
    public String svg() {
        return SvgShapes.write(shapes, width, height);
    }

    @Override
    public byte[] png() {
        return PngShapes.paint(shapes, width, height);
    }

    @Override
    public String tikz() {
        return tikz(TALLEST_POINTS);
    }

    /** The picture, made smaller if it would be taller than this many points. */
    public String tikz(double tallest) {
        return new TikzShapes(Math.min(0.66, Math.min(450.0 / width, tallest / height))).write(shapes, width, height);
    }
}
