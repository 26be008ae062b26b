package dev.safeform.derive.diagram;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.model.Structure.Link;
import dev.safeform.model.Structure.Network;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Orders the nodes of a network for its decision diagram, whose size grows exponentially with the frontier: the nodes
 * yet to come that are linked to one that has been passed.
 */
final class NodeOrder {
    private final List<Set<Integer>> neighbours = new ArrayList<>();

    private NodeOrder(Network network) {
        network.members().forEach(node -> neighbours.add(new LinkedHashSet<>()));
        for (Link link : network.links()) {
            if (link.from() >= 0 && link.to() >= 0) {
                neighbours.get(link.from()).add(link.to());
                neighbours.get(link.to()).add(link.from());
            }
        }
    }

    /** Breadth first suits a network that is long; one with many lanes is better taken lane by lane. */
    static List<Integer> of(Network network) {
        NodeOrder graph = new NodeOrder(network);
        List<Integer> breadthFirst = breadthFirst(network);
        List<Integer> greedy = graph.greedy(breadthFirst);
        return graph.width(greedy) < graph.width(breadthFirst) ? greedy : breadthFirst;
    }

    private static List<Integer> breadthFirst(Network network) {
        Map<Integer, List<Link>> leaving = network.links().stream().collect(Collectors.groupingBy(Link::from));
        Set<Integer> order = new LinkedHashSet<>();
        Deque<Integer> pending = new ArrayDeque<>(List.of(Network.IN));
        while (!pending.isEmpty()) {
            leaving.getOrDefault(pending.removeFirst(), List.of()).stream()
                    .map(Link::to)
                    .filter(node -> node >= 0 && order.add(node))
                    .forEach(pending::addLast);
        }
        IntStream.range(0, network.members().size()).forEach(order::add);
        return List.copyOf(order);
    }

    /** Always takes the node of the frontier that adds the fewest to it. */
    private List<Integer> greedy(List<Integer> starts) {
        List<Integer> order = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        Set<Integer> frontier = new LinkedHashSet<>();
        for (int start : starts) {
            if (seen.add(start)) {
                frontier.add(start);
            }
            Interruption.check();
            while (!frontier.isEmpty()) {
                int next = Collections.min(
                        frontier,
                        Comparator.comparingLong(node -> neighbours.get(node).stream()
                                .filter(other -> !seen.contains(other))
                                .count()));
                frontier.remove(next);
                order.add(next);
                neighbours.get(next).stream().filter(seen::add).forEach(frontier::add);
            }
        }
        return order;
    }

    private int width(List<Integer> order) {
        Set<Integer> seen = new HashSet<>();
        int widest = 0;
        for (int i = 0; i < order.size(); i++) {
            seen.add(order.get(i));
            seen.addAll(neighbours.get(order.get(i)));
            widest = Math.max(widest, seen.size() - i - 1);
        }
        return widest;
    }
}
