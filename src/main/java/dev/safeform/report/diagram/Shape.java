package dev.safeform.report.diagram;

import java.util.ArrayList;
import java.util.List;

/** One thing to draw. Lengths are CSS pixels, and y runs down. */
sealed interface Shape {
    int INK = 0x222222;
    int MUTED = 0x555B63;

    Shape moved(double dx, double dy);

    /** A point. */
    record At(double x, double y) {}

    /** How a box looks. Boxes that mean different things differ in outline as well as in colour. */
    enum Look {
        UNIT(0xEAF3FA, 0x0B5C8E, 1.1, 2, false),
        BLOCK(0xFFFFFF, 0x0B5C8E, 2.2, 2, false),
        SHARED(0xFFF1D6, 0x9A6200, 1.8, 13, false),
        SHARED_GROUP(0xFFFFFF, 0x9A6200, 1.4, 13, false),
        GROUP(0xFFFFFF, 0x8A9099, 0.8, 5, true),
        SHARING(0xF1F8F4, 0x2F8463, 1, 5, false),
        GATE(0xFFFFFF, INK, 1.1, 11, false),
        PAPER(0xFFFFFF, 0xFFFFFF, 0.1, 0, false);

        final int fill;
        final int outline;
        final double line;
        final double radius;
        final boolean dashed;

        Look(int fill, int outline, double line, double radius, boolean dashed) {
            this.fill = fill;
            this.outline = outline;
            this.line = line;
            this.radius = radius;
            this.dashed = dashed;
        }
    }

    /** How a line looks. A solid line is a closed outline, filled. */
    enum Trace {
        WIRE(INK, 1.2),
        DASHED(INK, 1.2),
        THIN(MUTED, 0.8),
        SOLID(INK, 0.5);

        final int colour;
        final double line;

        Trace(int colour, double line) {
            this.colour = colour;
            this.line = line;
        }
    }

    /** How text looks. */
    enum Face {
        HEADING(14, true, INK),
        NAME(13, false, INK),
        CAPTION(12, false, INK),
        NOTE(11, false, MUTED);

        final double size;
        final boolean bold;
        final int colour;

        Face(double size, boolean bold, int colour) {
            this.size = size;
            this.bold = bold;
            this.colour = colour;
        }

        /** An upper estimate that needs no font: the widths are those of DejaVu Sans, the widest face in use. */
        double width(String text) {
            return (bold ? 1.14 : 1)
                    * size
                    * text.codePoints().mapToDouble(Face::advance).sum();
        }

        private static double advance(int c) {
            if (c > 0x2000 || "mwMW=+×<>^%@".indexOf(c) >= 0) {
                return 0.98;
            }
            return " iljtfr.,:;()[]/-".indexOf(c) >= 0 ? 0.38 : Character.isUpperCase(c) ? 0.76 : 0.64;
        }
    }

    /** A rectangle. */
    record Box(double x, double y, double width, double height, Look look) implements Shape {
        @Override
        public Shape moved(double dx, double dy) {
            return new Box(x + dx, y + dy, width, height, look);
        }
    }

    /** Straight lines through points. */
    record Line(List<At> points, Trace trace) implements Shape {
        static Line of(Trace trace, double... coordinates) {
            List<At> points = new ArrayList<>();
            for (int i = 0; i < coordinates.length; i += 2) {
                points.add(new At(coordinates[i], coordinates[i + 1]));
            }
            return new Line(points, trace);
        }

        static Line wire(double... coordinates) {
            return of(Trace.WIRE, coordinates);
        }

        /** The head of an arrow that comes from one point and ends at the other. */
        static Line head(At from, At tip) {
            double length = Math.hypot(tip.x - from.x, tip.y - from.y);
            double dx = (tip.x - from.x) / length;
            double dy = (tip.y - from.y) / length;
            double x = tip.x - 8 * dx;
            double y = tip.y - 8 * dy;
            return of(Trace.SOLID, tip.x, tip.y, x - 3 * dy, y + 3 * dx, x + 3 * dy, y - 3 * dx, tip.x, tip.y);
        }

        @Override
        public Shape moved(double dx, double dy) {
            return new Line(
                    points.stream().map(at -> new At(at.x + dx, at.y + dy)).toList(), trace);
        }
    }

    /** Text on a baseline, which starts at x or is centred on it. */
    record Text(double x, double y, String text, Face face, boolean centred) implements Shape {
        @Override
        public Shape moved(double dx, double dy) {
            return new Text(x + dx, y + dy, text, face, centred);
        }
    }
}
