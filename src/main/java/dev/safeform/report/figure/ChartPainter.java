package dev.safeform.report.figure;

import dev.safeform.output.Cell;
import dev.safeform.report.figure.Chart.Mark;
import dev.safeform.report.figure.Chart.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a chart with JFreeChart, which is handed positions from 0 to 1, so that no magnitude can upset it. */
final class ChartPainter {
    /** Keeps a curve that runs along an edge from being clipped. */
    private static final double MARGIN = 0.004;

    private static final float LINE = 1.8f;
    private static final int TITLE = 26;
    private static final int ROW = 20;
    private static final Color INK = new Color(0x222222);
    private static final Color RULE = new Color(0x555555);
    private static final Color GRID = new Color(0xE4E6E9);

    private final Font small = Raster.font(Font.PLAIN, 12);
    private final Font large = Raster.font(Font.PLAIN, 13);
    private final Frame frame;
    private final Chart chart;
    private final ChartRenderingInfo info = new ChartRenderingInfo(null);

    /** An axis from 0 to 1 with the ticks of a scale. */
    private static final class ScaleAxis extends NumberAxis {
        private static final long serialVersionUID = 1;

        private final transient Scale scale;

        ScaleAxis(Scale scale) {
            this.scale = scale;
        }

        /** JFreeChart would turn an upright label into outlines, which cannot be searched or edited. */
        @Override
        protected AxisState drawLabel(
                String label,
                Graphics2D graphics,
                Rectangle2D whole,
                Rectangle2D area,
                RectangleEdge edge,
                AxisState state) {
            if (RectangleEdge.isTopOrBottom(edge)) {
                return super.drawLabel(label, graphics, whole, area, edge, state);
            }
            AffineTransform before = graphics.getTransform();
            graphics.transform(new AffineTransform(0, -1, 1, 0, state.getCursor() - 4, area.getCenterY()));
            graphics.setFont(getLabelFont());
            graphics.setPaint(getLabelPaint());
            TextUtils.drawAlignedString(
                    Markup.shorten(label, (int) (area.getHeight() / 6.5)), graphics, 0, 0, TextAnchor.BOTTOM_CENTER);
            graphics.setTransform(before);
            return state;
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            List<Cell> labels = scale.labels();
            return IntStream.range(0, labels.size())
                    .mapToObj(i -> new NumberTick(
                            scale.position(scale.ticks().get(i)), labels.get(i).text(), anchor, anchor, 0))
                    .toList();
        }
    }

    ChartPainter(Frame frame) {
        this.frame = frame;
        this.chart = frame.chart();
    }

    private int height() {
        return 140
                + frame.width() / 3
                + ROW * frame.legendRows()
                + (chart.title().isEmpty() ? 0 : TITLE);
    }

    byte[] png() {
        return Raster.png(frame.width(), height(), this::paint);
    }

    Chart.Placed place() {
        String description =
                chart.y().label().text() + " against " + chart.x().label().text();
        String svg = SvgCanvas.paint(frame.width(), height(), description, this::paint);
        Rectangle2D area = area();
        return new Chart.Placed(
                svg,
                area.getX() / frame.width(),
                area.getY() / height(),
                area.getWidth() / frame.width(),
                area.getHeight() / height(),
                chart.series().stream()
                        .limit(1)
                        .flatMap(series -> series.points().stream())
                        .map(point -> frame.x().position(point.x()))
                        .toList());
    }

    /** Where the positions from 0 to 1 were painted. */
    private Rectangle2D area() {
        Rectangle2D all = info.getPlotInfo().getDataArea();
        double width = all.getWidth() / (1 + 2 * MARGIN);
        double height = all.getHeight() / (1 + 2 * MARGIN);
        return new Rectangle2D.Double(all.getX() + MARGIN * width, all.getY() + MARGIN * height, width, height);
    }

    private void paint(Graphics2D graphics) {
        XYPlot plot = plot();
        JFreeChart drawn = new JFreeChart(null, null, plot, true);
        drawn.setRenderingHints(Raster.hints());
        drawn.setBackgroundPaint(Color.WHITE);
        if (!chart.title().isEmpty()) {
            drawn.setTitle(Markup.shorten(chart.title(), 140));
            drawn.getTitle().setFont(Raster.font(Font.BOLD, 14));
            drawn.getTitle().setPaint(INK);
            drawn.getTitle().setPadding(7, 12, 0, 12);
        }
        drawn.getLegend().setItemFont(small);
        drawn.getLegend().setItemPaint(INK);
        drawn.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        drawn.getLegend().setPadding(0, frame.width() / 16.0, 4, 0);
        drawn.draw(graphics, new Rectangle2D.Double(0, 0, frame.width(), height()), info);
        frame.marks().forEach(mark -> mark(graphics, area(), mark));
    }

    private XYPlot plot() {
        XYPlot plot = new XYPlot(null, axis(frame.x(), chart.x()), axis(frame.y(), chart.y()), null);
        LegendItemCollection legend = new LegendItemCollection();
        for (int i = 0; i < chart.series().size(); i++) {
            Pen pen = Pen.of(i);
            plot.setRenderer(i, curve(plot, i, pen));
            String name = Markup.shorten(chart.series().get(i).name().text(), (frame.width() - 80) / 8);
            if (!name.isEmpty()) {
                legend.add(new LegendItem(
                        name, null, null, null, new Line2D.Double(-15, 0, 15, 0), stroke(pen), new Color(pen.rgb())));
            }
        }
        plot.setFixedLegendItems(legend);
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        List<Cell> labels = frame.x().labels();
        int overhang =
                labels.isEmpty() ? 0 : 4 * labels.get(labels.size() - 1).text().length();
        boolean labelAbove = frame.marks().stream().anyMatch(Mark::isVertical);
        plot.setInsets(new RectangleInsets(labelAbove ? 24 : 12, 2, 2, Math.max(14, overhang + 2)));
        plot.setAxisOffset(new RectangleInsets(5, 5, 5, 5));
        plot.setOutlineVisible(false);
        plot.setBackgroundPaint(null);
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(0.8f));
        plot.setRangeGridlineStroke(new BasicStroke(0.8f));
        return plot;
    }

    /** Adds one curve's pieces to the plot, and returns what draws them. */
    private XYLineAndShapeRenderer curve(XYPlot plot, int index, Pen pen) {
        XYSeriesCollection pieces = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        for (List<Point> piece : frame.pieces(chart.series().get(index))) {
            int number = pieces.getSeriesCount();
            XYSeries line = new XYSeries(number, false);
            piece.forEach(point -> line.add(point.x(), point.y(), false));
            pieces.addSeries(line);
            renderer.setSeriesPaint(number, new Color(pen.rgb()));
            renderer.setSeriesStroke(number, stroke(pen));
            renderer.setSeriesOutlineStroke(number, new BasicStroke(1));
            renderer.setSeriesShape(number, new Ellipse2D.Double(-2, -2, 4, 4));
            renderer.setSeriesShapesVisible(number, piece.size() == 1);
        }
        plot.setDataset(index, pieces);
        return renderer;
    }

    private NumberAxis axis(Scale scale, Chart.Axis wanted) {
        NumberAxis axis = new ScaleAxis(scale);
        axis.setRange(-MARGIN, 1 + MARGIN);
        axis.setLabel(Markup.shorten(wanted.label().text(), 44));
        axis.setLabelFont(large);
        axis.setLabelPaint(INK);
        axis.setLabelInsets(new RectangleInsets(4, 4, 4, 4));
        axis.setTickLabelFont(small);
        axis.setTickLabelPaint(INK);
        axis.setTickLabelInsets(new RectangleInsets(5, 7, 2, 7));
        axis.setAxisLinePaint(RULE);
        axis.setAxisLineStroke(new BasicStroke(1));
        axis.setTickMarkPaint(RULE);
        axis.setTickMarkStroke(new BasicStroke(1));
        axis.setTickMarkOutsideLength(4);
        return axis;
    }

    private static BasicStroke stroke(Pen pen) {
        float[] dashes = new float[pen.dashes().size()];
        for (int i = 0; i < dashes.length; i++) {
            dashes[i] = LINE * pen.dashes().get(i).floatValue();
        }
        return new BasicStroke(
                LINE, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.length == 0 ? null : dashes, 0);
    }

    private void mark(Graphics2D graphics, Rectangle2D area, Mark mark) {
        float x = (float) (area.getX() + mark.x() * area.getWidth());
        float y = (float) (area.getMaxY() - mark.y() * area.getHeight());
        String label = Markup.shorten(mark.label().text(), 32);
        graphics.setFont(small);
        graphics.setPaint(INK);
        graphics.setStroke(
                new BasicStroke(0.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {3, 3}, 0));
        if (mark.isVertical()) {
            graphics.draw(new Line2D.Double(x, area.getMaxY(), x, area.getY()));
            TextAnchor anchor = mark.x() < 0.2
                    ? TextAnchor.BOTTOM_LEFT
                    : mark.x() > 0.8 ? TextAnchor.BOTTOM_RIGHT : TextAnchor.BOTTOM_CENTER;
            TextUtils.drawAlignedString(label, graphics, x, (float) area.getY() - 4, anchor);
        } else if (mark.isHorizontal()) {
            graphics.draw(new Line2D.Double(area.getX(), y, area.getMaxX(), y));
            boolean below = mark.y() > 0.85;
            TextUtils.drawAlignedString(
                    label,
                    graphics,
                    (float) area.getMaxX() - 6,
                    y + (below ? 3 : -3),
                    below ? TextAnchor.TOP_RIGHT : TextAnchor.BOTTOM_RIGHT);
        } else {
            graphics.fill(new Ellipse2D.Double(x - 3.2, y - 3.2, 6.4, 6.4));
        }
    }
}
