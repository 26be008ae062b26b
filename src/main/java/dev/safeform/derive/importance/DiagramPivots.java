package dev.safeform.derive.importance;

import dev.safeform.derive.diagram.Diagram;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a function in a decision diagram depends on each of its variables, from one pass down the diagram. */
final class DiagramPivots {
    /** Two chances that differ by this share of their size are subtracted; closer ones are split further. */
    private static final double APART = 1e-2;

    private final Diagram diagram;
    private final int root;
    private final List<UpAndDown> variables;
    private final Map<Integer, UpAndDown> odds =
            new HashMap<>(Map.of(Diagram.TRUE, UpAndDown.UP, Diagram.FALSE, UpAndDown.DOWN));
    private final Map<Long, Double> leads = new HashMap<>();

    DiagramPivots(Diagram diagram, int root, List<UpAndDown> variables) {
        this.diagram = diagram;
        this.root = root;
        this.variables = variables;
    }

    UpAndDown odds() {
        return odds(root);
    }

    private UpAndDown odds(int function) {
        UpAndDown known = odds.get(function);
        if (known == null) {
            known = variables
                    .get(level(function))
                    .decide(odds(diagram.given(function, true)), odds(diagram.given(function, false)));
            odds.put(function, known);
        }
        return known;
    }

    private int level(int function) {
        return function == Diagram.TRUE || function == Diagram.FALSE ? variables.size() : diagram.top(function);
    }

    /** A path through the diagram either asks about a variable at one node, or passes it by on one edge. */
    List<Pivot> pivots() {
        int size = variables.size();
        double[] birnbaum = new double[size];
        double[] perfect = new double[2 * size];
        addToRange(perfect, 0, level(root), odds().down());
        Map<Integer, Double> reached = new HashMap<>(Map.of(root, 1.0));
        for (int node : odds.keySet().stream()
                .filter(node -> level(node) < size)
                .sorted(Comparator.comparingInt(this::level))
                .toList()) {
            int level = level(node);
            int high = diagram.given(node, true);
            int low = diagram.given(node, false);
            double reach = reached.getOrDefault(node, 0.0);
            birnbaum[level] += reach * lead(high, low);
            addToRange(perfect, level, level + 1, reach * odds(high).down());
            for (int next : new int[] {high, low}) {
                UpAndDown variable = variables.get(level);
                double flow = reach * (next == high ? variable.up() : variable.down());
                reached.merge(next, flow, Double::sum);
                addToRange(perfect, level + 1, level(next), flow * odds(next).down());
            }
        }
        for (int i = 2; i < 2 * size; i++) {
            perfect[i] += perfect[i / 2];
        }
        List<Pivot> pivots = new ArrayList<>();
        for (int level = 0; level < size; level++) {
            pivots.add(new Pivot(birnbaum[level], perfect[size + level]));
        }
        return pivots;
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

    /** The chance that one function is true and another, which implies it, is false. */
    private double lead(int better, int worse) {
        double direct = better == worse ? 0 : odds(better).lead(odds(worse), APART);
        if (!Double.isNaN(direct)) {
            return direct;
        }
        long pair = better * 0x9E3779B1L + worse;
        Double lead = leads.get(pair);
        if (lead == null) {
            int level = Math.min(level(better), level(worse));
            UpAndDown variable = variables.get(level);
            lead = variable.up() * lead(given(better, level, true), given(worse, level, true))
                    + variable.down() * lead(given(better, level, false), given(worse, level, false));
            leads.put(pair, lead);
            Interruption.check();
            Limit.DIAGRAM_NODES.check(leads.size(), "split the system into blocks that share no units");
        }
        return lead;
    }

    private int given(int function, int level, boolean up) {
        return level(function) == level ? diagram.given(function, up) : function;
    }
}
