package dev.safeform.report.diagram;

import dev.safeform.report.diagram.Shape.Trace;
import dev.safeform.report.figure.Raster;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;

/** Paints shapes as a PNG. */
final class PngShapes {
    private PngShapes() {}

    static byte[] paint(List<Shape> shapes, int width, int height) {
        Font plain = Raster.font(Font.PLAIN, 12);
        return Raster.png(width, height, graphics -> shapes.forEach(shape -> paint(shape, graphics, plain)));
    }

    private static void paint(Shape shape, Graphics2D graphics, Font plain) {
        if (shape instanceof Shape.Box box) {
            double corner = 2 * box.look().radius;
            RoundRectangle2D outline =
                    new RoundRectangle2D.Double(box.x(), box.y(), box.width(), box.height(), corner, corner);
            graphics.setColor(new Color(box.look().fill));
            graphics.fill(outline);
            pen(graphics, box.look().outline, box.look().line, box.look().dashed);
            graphics.draw(outline);
        } else if (shape instanceof Shape.Line line) {
            Path2D path = new Path2D.Double();
            path.moveTo(line.points().get(0).x(), line.points().get(0).y());
            line.points().stream().skip(1).forEach(at -> path.lineTo(at.x(), at.y()));
            pen(graphics, line.trace().colour, line.trace().line, line.trace() == Trace.DASHED);
            graphics.draw(path);
            if (line.trace() == Trace.SOLID) {
                graphics.fill(path);
            }
        } else if (shape instanceof Shape.Text text) {
            Font font = plain.deriveFont(text.face().bold ? Font.BOLD : Font.PLAIN, (float) text.face().size);
            double width = font.getStringBounds(text.text(), graphics.getFontRenderContext())
                    .getWidth();
            graphics.setFont(font);
            graphics.setColor(new Color(text.face().colour));
            graphics.drawString(text.text(), (float) (text.x() - (text.centred() ? width / 2 : 0)), (float) text.y());
        }
    }

    private static void pen(Graphics2D graphics, int colour, double width, boolean dashed) {
        graphics.setColor(new Color(colour));
        graphics.setStroke(new BasicStroke(
                (float) width,
                dashed ? BasicStroke.CAP_BUTT : BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND,
                1,
                dashed ? new float[] {4, 3} : null,
                0));
    }
}
