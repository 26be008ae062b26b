package dev.safeform.derive.diagram;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDConstruction;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDKernel;

/** Binary decision diagrams over independent variables, on LogicNG's kernel. A function is an int. */
public final class Diagram {
    public static final int TRUE = BDDKernel.BDD_TRUE;
    public static final int FALSE = BDDKernel.BDD_FALSE;

    private final BDDKernel kernel;
    private final BDDConstruction construction;
    private final Map<Integer, List<Integer>> supports = new HashMap<>(Map.of(TRUE, List.of(), FALSE, List.of()));
    private final Map<Integer, Expr> trees = new HashMap<>(Map.of(TRUE, ONE, FALSE, ZERO));

    /** Stops growing at the stated limit. It has no formula factory, whose parser would print a version warning. */
    private static final class BoundedKernel extends BDDKernel {
        BoundedKernel(int variables) {
            super(null, variables, 4 * variables + (variables < 16 ? 1_000 : 50_000), variables < 16 ? 1_000 : 100_000);
        }

        /** One conjunction can make millions of nodes. */
        @Override
        protected int makeNode(int level, int low, int high) {
            Interruption.check();
            return super.makeNode(level, low, high);
        }

        @Override
        protected void nodeResize(boolean doRehash) {
            Limit.DIAGRAM_NODES.check(nodesize, "split the system into blocks that share no units");
            super.nodeResize(doRehash);
        }
    }

    Diagram(int variables) {
        this.kernel = new BoundedKernel(Math.max(1, variables));
        this.construction = new BDDConstruction(kernel);
    }

    int variable(int index) {
        return construction.ithVar(index);
    }

    /** The first variable that a function asks about; the function must not be constant. */
    public int top(int function) {
        return construction.bddVar(function);
    }

    /** What is left of a function once its first variable is known. */
    public int given(int function, boolean up) {
        return up ? construction.bddHigh(function) : construction.bddLow(function);
    }

    /** What is left of a function once any one variable is known. */
    int fixed(int function, int variable, boolean up) {
        return kernel.addRef(
                construction.restrict(function, up ? construction.ithVar(variable) : construction.nithVar(variable)),
                null);
    }

    /** The variables on which a function depends, in rising order. */
    List<Integer> support(int function) {
        List<Integer> support = supports.get(function);
        if (support == null) {
            support = Stream.of(List.of(top(function)), support(given(function, true)), support(given(function, false)))
                    .flatMap(List::stream)
                    .distinct()
                    .sorted()
                    .toList();
            supports.put(function, support);
        }
        return support;
    }

    int and(int first, int second) {
        Interruption.check();
        return kernel.addRef(construction.and(first, second), null);
    }

    int or(int first, int second) {
        Interruption.check();
        return kernel.addRef(construction.or(first, second), null);
    }

    int atLeast(int required, int[] inputs) {
        // enough[k]: at least k of the inputs from i on are true.
        int[] enough = new int[required + 1];
        Arrays.fill(enough, FALSE);
        enough[0] = TRUE;
        for (int i = inputs.length - 1; i >= 0; i--) {
            for (int k = Math.min(required, inputs.length - i); k >= Math.max(1, required - i); k--) {
                enough[k] = or(enough[k], and(inputs[i], enough[k - 1]));
            }
        }
        return enough[required];
    }

    int consecutive(int run, int[] inputs) {
        int all = TRUE;
        for (int start = inputs.length - run; start >= 0; start--) {
            all = and(atLeast(1, Arrays.copyOfRange(inputs, start, start + run)), all);
        }
        return all;
    }

    /** The probability that a function is true, as a tree with one node for each node of the diagram. */
    Expr chance(int function, List<Expr> chances) {
        Expr tree = trees.get(function);
        if (tree == null) {
            Interruption.check();
            tree = Chances.decision(
                    chances.get(top(function)),
                    chance(given(function, true), chances),
                    chance(given(function, false), chances));
            trees.put(function, tree);
            Limit.TREE_NODES.check(2.0 * trees.size(), "split the system into blocks that share no units");
        }
        return tree;
    }
}
