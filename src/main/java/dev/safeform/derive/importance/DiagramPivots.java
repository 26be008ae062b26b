package dev.safeform.derive.importance;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Decisions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How a decision diagram depends on each of its variables, from one pass down it. The chances of its nodes are sums of two
 * doubles, so that neighbours can be subtracted.
 */
final class DiagramPivots {
    /** Two chances that differ by this share of their size are subtracted; closer ones are split further. */
    private static final double APART = 1e-18;

    private final Decisions diagram;
    private final int[] levels;
    private final List<UpAndDown> variables;

    /** By node: the chance and what its rounding has left. */
    private final double[] up;

    private final double[] down;
    private final Map<Long, Double> leads = new HashMap<>();

    DiagramPivots(Decisions diagram, List<UpAndDown> variables) {
        this.diagram = diagram;
        this.levels = diagram.levels();
        this.variables = variables;
        this.up = chances(1);
        this.down = chances(0);
    }

    /** Of reaching one end. The larger chance of a variable is taken as exactly 1 minus the smaller. */
    private double[] chances(int end) {
        double[] values = new double[2 * diagram.size()];
        values[2 * end] = 1;
        for (int node = 2; node < diagram.size(); node++) {
            UpAndDown variable = variables.get(levels[node]);
            boolean mostlyUp = variable.down() < variable.up();
            double rare = mostlyUp ? variable.down() : variable.up();
            double usual = 1 - rare;
            int a = 2 * diagram.given(node, mostlyUp);
            int b = 2 * diagram.given(node, !mostlyUp);
            double first = usual * values[a];
            double second = rare * values[b];
            double sum = first + second;
            double rest = (Math.min(first, second) - (sum - Math.max(first, second)))
                    + Math.fma(usual, values[a], -first)
                    + Math.fma(rare, values[b], -second)
                    + (1 - usual - rare) * values[a]
                    + usual * values[a + 1]
                    + rare * values[b + 1];
            values[2 * node] = sum + rest;
            values[2 * node + 1] = rest - (values[2 * node] - sum);
        }
        return values;
    }

    UpAndDown odds() {
        return new UpAndDown(up[2 * diagram.root()], down[2 * diagram.root()]);
    }

    /** A path through the diagram either asks about a variable at one node, or passes it by on one edge. */
    List<Pivot> pivots() {
        int size = variables.size();
        double[] birnbaum = new double[size];
        double[] sizes = new double[size];
        double[] perfect = new double[2 * size];
        addToRange(perfect, 0, levels[diagram.root()], odds().down());
        double[] reached = new double[diagram.size()];
        reached[diagram.root()] = 1;
        for (int node = diagram.root(); node > 1; node--) {
            int level = levels[node];
            int high = diagram.given(node, true);
            int low = diagram.given(node, false);
            birnbaum[level] += reached[node] * difference(high, low);
            sizes[level] += reached[node] * larger(high, low);
            double toHigh = reached[node] * variables.get(level).up();
            double toLow = reached[node] * variables.get(level).down();
            reached[high] += toHigh;
            reached[low] += toLow;
            addToRange(perfect, level, level + 1, reached[node] * down[2 * high]);
            addToRange(perfect, level + 1, levels[high], toHigh * down[2 * high]);
            addToRange(perfect, level + 1, levels[low], toLow * down[2 * low]);
        }
        for (int level = 0; level < size; level++) {
            if (birnbaum[level] < APART * sizes[level]) {
                birnbaum[level] = IntStream.range(diagram.first(level), diagram.end(level))
                        .mapToDouble(node -> reached[node] == 0
                                ? 0
                                : reached[node] * lead(diagram.given(node, true), diagram.given(node, false)))
                        .sum();
            }
        }
        for (int i = 2; i < 2 * size; i++) {
            perfect[i] += perfect[i / 2];
        }
        return IntStream.range(0, size)
                .mapToObj(level -> new Pivot(birnbaum[level], perfect[size + level]))
                .toList();
    }

    /** Adds to the levels from..to−1 of a segment tree, where a running sum would have to subtract again. */
    private static void addToRange(double[] tree, int from, int to, double amount) {
        for (int left = from + tree.length / 2, right = to + tree.length / 2; left < right; left /= 2, right /= 2) {
            if (left % 2 == 1) {
                tree[left++] += amount;
            }
            if (right % 2 == 1) {
                tree[--right] += amount;
            }
        }
    }

    /** That of the chances of two functions, from the smaller pair: of being true, or of being false. */
    private double difference(int better, int worse) {
        return up[2 * better] < down[2 * worse]
                ? (up[2 * better] - up[2 * worse]) + (up[2 * better + 1] - up[2 * worse + 1])
                : (down[2 * worse] - down[2 * better]) + (down[2 * worse + 1] - down[2 * better + 1]);
    }

    /** The larger term of that difference. */
    private double larger(int better, int worse) {
        return Math.min(up[2 * better], down[2 * worse]);
    }

    /** The chance that one function is true and another, which implies it, is false. No digits cancel in it. */
    private double lead(int better, int worse) {
        double direct = difference(better, worse);
        if (better == worse || direct >= APART * larger(better, worse)) {
            return direct;
        }
        long pair = better * 0x9E3779B1L + worse;
        Double lead = leads.get(pair);
        if (lead == null) {
            int level = Math.min(levels[better], levels[worse]);
            UpAndDown variable = variables.get(level);
            lead = weighted(variable.up(), better, worse, level, true)
                    + weighted(variable.down(), better, worse, level, false);
            leads.put(pair, lead);
            Interruption.check();
            Limit.DIAGRAM_NODES.check(leads.size(), "split the system into blocks that share no units");
        }
        return lead;
    }

    private double weighted(double chance, int better, int worse, int level, boolean isUp) {
        return chance == 0 ? 0 : chance * lead(given(better, level, isUp), given(worse, level, isUp));
    }

    private int given(int function, int level, boolean isUp) {
        return levels[function] == level ? diagram.given(function, isUp) : function;
    }
}
