package dev.safeform.report.diagram;

import dev.safeform.model.Structure.Link;
import dev.safeform.model.Structure.Network;
import dev.safeform.report.diagram.Shape.At;
import dev.safeform.report.diagram.Shape.Line;
import dev.safeform.report.diagram.Shape.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lays out a network in columns, after Sugiyama: a link that skips a column gets a place of its own there, so that it
 * passes no box, and each column is sorted by the heights of its neighbours.
 */
final class NetworkLayout {
    private static final int MOST_UNITS = 24;
    private static final int MOST_LINKS = 80;
    private static final double COLUMN_GAP = 38;
    private static final double ROW_GAP = 16;
    private static final Sketch PASSAGE = new Sketch(0, 0, 0, 0, List.of());

    /** A unit, an end of the network, or a link's way through a column. */
    private static final class Place {
        final Sketch sketch;
        final List<Place> before = new ArrayList<>();
        final List<Place> after = new ArrayList<>();
        int column;
        double y;

        Place(Sketch sketch) {
            this.sketch = sketch;
        }

        /** Links meet a box's side at different heights, in the order of their other ends. */
        double port(List<Place> side, Place other) {
            long above = side.stream().filter(place -> place.y < other.y).count();
            return y + sketch.height() * 0.7 * ((above + 0.5) / side.size() - 0.5);
        }
    }

    /** A link from left to right, with an arrow at either end or both. */
    private record Route(List<Place> places, boolean forward, boolean backward) {}

    private final List<Link> links;
    private final List<Place> ends = List.of(new Place(PASSAGE), new Place(PASSAGE));
    private final List<Place> units;
    private final List<List<Place>> columns = new ArrayList<>();
    private final List<Route> routes = new ArrayList<>();

    static boolean fits(Network network) {
        return network.members().size() <= MOST_UNITS && network.links().size() <= MOST_LINKS;
    }

    NetworkLayout(Network network, List<Sketch> boxes) {
        links = network.links();
        units = boxes.stream().map(Place::new).toList();
        List<Integer> order = order();
        for (int i = 1; i < order.size(); i++) {
            int node = order.get(i);
            place(node).column = 1
                    + order.subList(0, i).stream()
                            .filter(earlier -> node == Network.OUT || linked(earlier, node) || linked(node, earlier))
                            .mapToInt(earlier -> place(earlier).column)
                            .max()
                            .orElse(0);
        }
        IntStream.rangeClosed(0, place(Network.OUT).column).forEach(i -> columns.add(new ArrayList<>()));
        order.forEach(node -> columns.get(place(node).column).add(place(node)));
        for (int i = 0; i < order.size(); i++) {
            for (int later : order.subList(i + 1, order.size())) {
                route(order.get(i), later);
            }
        }
    }

    private Place place(int node) {
        return node == Network.IN ? ends.get(0) : node == Network.OUT ? ends.get(1) : units.get(node);
    }

    private boolean linked(int from, int to) {
        return links.contains(new Link(from, to));
    }

    /** The nodes from `in` to `out`: along the one-way links where that can be, and otherwise by distance. */
    private List<Integer> order() {
        List<Integer> order = new ArrayList<>(List.of(Network.IN));
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, units.size()).boxed().toList());
        left.sort(Comparator.comparingInt(node -> distance(Network.IN, node) - distance(node, Network.OUT)));
        while (!left.isEmpty()) {
            Integer next = left.stream()
                    .filter(node -> left.stream().noneMatch(other -> linked(other, node) && !linked(node, other)))
                    .findFirst()
                    .orElse(left.get(0));
            order.add(next);
            left.remove(next);
        }
        order.add(Network.OUT);
        return order;
    }

    private int distance(int from, int to) {
        List<Integer> reached = List.of(from);
        int steps = 0;
        for (; steps <= units.size() && !reached.contains(to); steps++) {
            List<Integer> last = reached;
            reached = links.stream()
                    .filter(link -> last.contains(link.from()))
                    .map(Link::to)
                    .toList();
        }
        return steps;
    }

    private void route(int from, int to) {
        if (!linked(from, to) && !linked(to, from)) {
            return;
        }
        List<Place> places = new ArrayList<>(List.of(place(from)));
        for (int column = place(from).column + 1; column <= place(to).column; column++) {
            Place next = column == place(to).column ? place(to) : new Place(PASSAGE);
            if (column < place(to).column) {
                next.column = column;
                columns.get(column).add(next);
            }
            places.get(places.size() - 1).after.add(next);
            next.before.add(places.get(places.size() - 1));
            places.add(next);
        }
        routes.add(new Route(places, linked(from, to) && to != Network.OUT, linked(to, from)));
    }

    /** Sorts a column by its neighbours on one side, and stacks it around the height 0. */
    private static void settle(List<Place> column, boolean byLeft) {
        column.forEach(place -> place.y = (byLeft ? place.before : place.after)
                .stream().mapToDouble(other -> other.y).average().orElse(place.y));
        column.sort(Comparator.comparingDouble(place -> place.y));
        double y = -height(column) / 2;
        for (Place place : column) {
            place.y = y + place.sketch.height() / 2;
            y += place.sketch.height() + ROW_GAP;
        }
    }

    private static double height(List<Place> column) {
        return column.stream()
                        .mapToDouble(place -> place.sketch.height() + ROW_GAP)
                        .sum()
                - ROW_GAP;
    }

    Sketch sketch() {
        columns.forEach(column -> settle(column, true));
        for (int sweep = 0; sweep < 4; sweep++) {
            IntStream.range(0, columns.size()).forEach(i -> settle(columns.get(columns.size() - 1 - i), false));
            columns.forEach(column -> settle(column, true));
        }
        double[] left = new double[columns.size()];
        double[] right = new double[columns.size()];
        for (int i = 1; i < columns.size(); i++) {
            left[i] = right[i - 1] + COLUMN_GAP;
            right[i] = left[i]
                    + columns.get(i).stream()
                            .mapToDouble(place -> place.sketch.width())
                            .max()
                            .orElse(0);
        }
        List<Shape> shapes = new ArrayList<>();
        routes.forEach(route -> draw(route, left, right, shapes));
        units.forEach(unit -> unit.sketch.drawAt(
                (left[unit.column] + right[unit.column] - unit.sketch.width()) / 2,
                unit.y - unit.sketch.height() / 2,
                shapes));
        double height =
                columns.stream().mapToDouble(NetworkLayout::height).max().orElseThrow();
        return new Sketch(
                right[right.length - 1],
                height,
                height / 2,
                height / 2,
                shapes.stream().map(shape -> shape.moved(0, height / 2)).toList());
    }

    private static void draw(Route route, double[] left, double[] right, List<Shape> shapes) {
        List<At> points = new ArrayList<>();
        for (int i = 1; i < route.places.size(); i++) {
            Place from = route.places.get(i - 1);
            Place to = route.places.get(i);
            double start = from.port(from.after, to);
            double end = to.port(to.before, from);
            points.add(new At((left[from.column] + right[from.column] + from.sketch.width()) / 2, start));
            points.add(new At(right[from.column] + (i == 1 && route.backward ? 10 : 4), start));
            points.add(new At(left[to.column] - 10, end));
            points.add(new At((left[to.column] + right[to.column] - to.sketch.width()) / 2, end));
        }
        shapes.add(new Line(points, Trace.WIRE));
        if (route.forward) {
            shapes.add(Line.head(points.get(points.size() - 2), points.get(points.size() - 1)));
        }
        if (route.backward) {
            shapes.add(Line.head(points.get(1), points.get(0)));
        }
    }
}
