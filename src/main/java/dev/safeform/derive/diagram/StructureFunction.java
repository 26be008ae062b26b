package dev.safeform.derive.diagram;

import dev.safeform.derive.diagram.Circuit.Input;
import dev.safeform.diagnostic.Limit;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Network;
import dev.safeform.rule.Gate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The structure function of one module, as a decision diagram over the modules inside it. */
public final class StructureFunction {
    private final Modules modules;
    private final List<Circuit> inside = new ArrayList<>();
    private final Map<Circuit, List<Operand>> operands = new HashMap<>();
    private final Map<Circuit, Integer> variables = new HashMap<>();
    private final Map<Circuit, Integer> functions = new HashMap<>();

    /** A variable of the diagram, or a gate that is not a module. */
    private record Operand(int variable, @Nullable Circuit gate) {}

    /** A function in a diagram, and the module that each variable stands for. Copies of a module repeat it. */
    public record Decided(Diagram diagram, int function, List<Circuit> variables) {}

    private StructureFunction(Modules modules) {
        this.modules = modules;
    }

    public static Decided of(Circuit module, Modules modules) {
        StructureFunction builder = new StructureFunction(modules);
        builder.collect(module);
        Diagram diagram = new Diagram(builder.inside.size());
        return new Decided(diagram, builder.function(module, diagram), builder.inside);
    }

    /** Numbers the variables depth first, and those of a network so as to keep its frontier narrow. */
    private void collect(Circuit gate) {
        if (operands.containsKey(gate)) {
            return;
        }
        List<Operand> found = new ArrayList<>();
        if (gate.structure() instanceof Network network) {
            Map<Integer, Operand> byNode = new TreeMap<>();
            NodeOrder.of(network)
                    .forEach(node ->
                            byNode.put(node, operand(gate.inputs().get(node).circuit())));
            found.addAll(byNode.values());
        } else if (gate.structure() instanceof Structure.Group group
                && (group.gate() == Gate.SERIES || group.gate() == Gate.PARALLEL)) {
            List<Input> own = gate.inputs().stream().filter(modules::isPrivate).toList();
            if (!own.isEmpty()) {
                found.add(variable(Circuit.gate(group, own)));
            }
            gate.inputs().stream()
                    .filter(input -> !modules.isPrivate(input))
                    .forEach(input -> found.add(operand(input.circuit())));
        } else {
            for (Input input : gate.inputs()) {
                for (long copy = modules.count(input.count()); copy > 0; copy--) {
                    found.add(input.count().isOne() ? operand(input.circuit()) : variable(input.circuit()));
                }
            }
        }
        operands.put(gate, found);
    }

    private Operand operand(Circuit circuit) {
        if (!modules.isModule(circuit)) {
            collect(circuit);
            return new Operand(-1, circuit);
        }
        Integer variable = variables.get(circuit);
        if (variable == null) {
            variable = variable(circuit).variable();
            variables.put(circuit, variable);
        }
        return new Operand(variable, null);
    }

    private Operand variable(Circuit module) {
        inside.add(module);
        Limit.DIAGRAM_UNITS.check(inside.size(), "keep large counts out of groups that hold shared units");
        return new Operand(inside.size() - 1, null);
    }

    private int function(Circuit gate, Diagram diagram) {
        Integer known = functions.get(gate);
        if (known != null) {
            return known;
        }
        int[] inputs = Objects.requireNonNull(operands.get(gate)).stream()
                .mapToInt(operand -> operand.gate() == null
                        ? diagram.variable(operand.variable())
                        : function(operand.gate(), diagram))
                .toArray();
        int function;
        if (gate.structure() instanceof Structure.Group group) {
            function = switch (group.gate()) {
                case SERIES -> diagram.atLeast(inputs.length, inputs);
                case PARALLEL -> diagram.atLeast(1, inputs);
                case AT_LEAST -> diagram.atLeast((int) modules.count(group.threshold()), inputs);
                case CONSECUTIVE -> diagram.consecutive((int) modules.count(group.threshold()), inputs);
            };
        } else {
            function =
                    gate.structure() instanceof Network network ? Connection.of(network, inputs, diagram) : inputs[0];
        }
        functions.put(gate, function);
        return function;
    }
}
