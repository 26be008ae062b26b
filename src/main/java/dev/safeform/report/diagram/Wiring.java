package dev.safeform.report.diagram;

import dev.safeform.report.diagram.Shape.Box;
import dev.safeform.report.diagram.Shape.Face;
import dev.safeform.report.diagram.Shape.Line;
import dev.safeform.report.diagram.Shape.Look;
import dev.safeform.report.diagram.Shape.Text;
import dev.safeform.report.diagram.Shape.Trace;
import java.util.ArrayList;
import java.util.List;

/** Joins sketches in series and in parallel. */
final class Wiring {
    /** The wire between two neighbours, or between a rail and a branch. */
    static final double GAP = 18;

    static final double SWITCH = 26;

    /** A branch of a parallel group; {@code copies} labels the dashed branch that stands for its copies, and may be empty. */
    record Branch(Sketch sketch, String copies) {}

    private Wiring() {}

    /** Side by side, going on in a new row wherever the room runs out. */
    static Sketch series(List<Sketch> parts, double room) {
        Sketch whole = row(parts);
        if (whole.width() <= room || parts.size() == 1) {
            return whole;
        }
        List<Sketch> rows = new ArrayList<>();
        for (int from = 0, to = 1; from < parts.size(); to++) {
            if (to == parts.size() || row(parts.subList(from, to + 1)).width() > room - 2 * GAP) {
                rows.add(row(parts.subList(from, to)));
                from = to;
            }
        }
        double width = 2 * GAP + rows.stream().mapToDouble(Sketch::width).max().orElseThrow();
        List<Shape> shapes = new ArrayList<>(
                List.of(Line.wire(0, rows.get(0).entry(), GAP, rows.get(0).entry())));
        double y = 0;
        for (int i = 0; i + 1 < rows.size(); i++) {
            Sketch row = rows.get(i);
            row.drawAt(GAP, y, shapes);
            double end = GAP + row.width();
            double exit = y + row.exit();
            double lane = y + row.height() + 12;
            y = lane + 12;
            double entry = y + rows.get(i + 1).entry();
            shapes.add(Line.wire(end, exit, end + 10, exit, end + 10, lane, 8, lane, 8, entry, GAP, entry));
        }
        Sketch last = rows.get(rows.size() - 1);
        last.drawAt(GAP, y, shapes);
        shapes.add(Line.wire(GAP + last.width(), y + last.exit(), width, y + last.exit()));
        return new Sketch(width, y + last.height(), rows.get(0).entry(), y + last.exit(), shapes);
    }

    private static Sketch row(List<Sketch> parts) {
        double wire = 0;
        double above = 0;
        for (Sketch part : parts) {
            above = Math.max(above, part.entry() - wire);
            wire += part.exit() - part.entry();
        }
        List<Shape> shapes = new ArrayList<>();
        double x = 0;
        double height = 0;
        wire = above;
        for (Sketch part : parts) {
            if (x > 0) {
                shapes.add(Line.wire(x - GAP, wire, x, wire));
            }
            part.drawAt(x, wire - part.entry(), shapes);
            height = Math.max(height, wire - part.entry() + part.height());
            wire += part.exit() - part.entry();
            x += part.width() + GAP;
        }
        return new Sketch(x - GAP, height, above, wire, shapes);
    }

    /** One under another between two rails. With {@code switched}, every branch but the first starts with an open switch. */
    static Sketch parallel(List<Branch> branches, boolean switched) {
        double start = switched ? SWITCH : 0;
        double inner = GAP * 1.5
                + branches.stream()
                        .mapToDouble(branch -> Math.max(branch.sketch.width(), Face.CAPTION.width(branch.copies) + GAP))
                        .max()
                        .orElseThrow();
        double width = start + inner;
        List<Shape> shapes = new ArrayList<>();
        double y = 0;
        double lastEntry = 0;
        double lastExit = 0;
        for (Branch branch : branches) {
            branch.sketch.widened(inner).drawAt(start, y, shapes);
            lastEntry = y + branch.sketch.entry();
            lastExit = y + branch.sketch.exit();
            if (switched) {
                shapes.addAll(contact(lastEntry, y == 0));
            }
            y += branch.sketch.height() + 10;
            if (!branch.copies.isEmpty()) {
                lastEntry = y + 7;
                lastExit = lastEntry;
                double half = Face.CAPTION.width(branch.copies) / 2 + 3;
                double middle = start + inner / 2;
                shapes.addAll(switched ? contact(lastEntry, false) : List.of());
                shapes.add(Line.of(Trace.DASHED, start, lastEntry, middle - half, lastEntry));
                shapes.add(Line.of(Trace.DASHED, width, lastEntry, middle + half, lastEntry));
                shapes.add(new Text(middle, lastEntry + 4, branch.copies, Face.CAPTION, true));
                y += 26;
            }
        }
        Sketch first = branches.get(0).sketch;
        shapes.add(Line.wire(0, first.entry(), 0, lastEntry));
        shapes.add(Line.wire(width, first.exit(), width, lastExit));
        return new Sketch(width, y - 10, (first.entry() + lastEntry) / 2, (first.exit() + lastExit) / 2, shapes);
    }

    private static List<Shape> contact(double y, boolean closed) {
        return List.of(
                Line.wire(0, y, 9, y, SWITCH - 2, closed ? y : y - 9),
                new Box(7, y - 2, 4, 4, Look.GATE),
                new Box(SWITCH - 2, y - 2, 4, 4, Look.GATE));
    }
}
