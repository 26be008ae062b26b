package dev.safeform.check;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.model.Lineup;
import dev.safeform.model.Member;
import dev.safeform.model.Named;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Link;
import dev.safeform.model.Structure.Network;
import dev.safeform.syntax.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and checks a network. */
final class Networks {
    private final Context context;
    private final Families families;
    private final Structures structures;
    private final List<Member> nodes = new ArrayList<>();
    private final IdentityHashMap<Structure, Integer> positions = new IdentityHashMap<>();
    private final Set<Link> links = new LinkedHashSet<>();

    Networks(Context context, Values values, Structures structures) {
        this.families = new Families(context, values);
        this.context = context;
        this.structures = structures;
    }

    Structure read(Node.Call call, Scope scope) {
        Lineup<Families.Place<Node>> routes =
                families.places(Arguments.ofBuiltIn(call, List.of(), 0, true).rest(), scope);
        // A general route is only checked, in a network of its own.
        Networks trial = new Networks(context, families.values(), structures);
        families.read(
                routes,
                place -> (place.indices().isEmpty() && !place.scope().equals(scope) ? trial : this)
                        .route(place.item(), place.scope()));
        routes.bounds().forEach(context::pin);
        if (!routes.isSized() || mayCoincide(scope)) {
            return new Structure.Unsized(call.span(), "this network");
        }
        Set<Integer> fromIn = reached(Network.IN, true);
        Set<Integer> toOut = reached(Network.OUT, false);
        if (!fromIn.contains(Network.OUT)) {
            throw new Refusal(
                    call.span(),
                    "no path of this network leads from `in` to `out`",
                    "write paths like `in -> a -> b -> out`, and check their directions");
        }
        for (int i = 0; i < nodes.size(); i++) {
            if (!fromIn.contains(i) || !toOut.contains(i)) {
                context.messages()
                        .warn(
                                nodes.get(i).span(),
                                "`"
                                        + (nodes.get(i).structure() instanceof Named named
                                                        && !named.indices().isEmpty()
                                                ? named.label()
                                                : nodes.get(i).span().text())
                                        + "` lies on no path from `in` to `out`, so it has no effect",
                                "check the directions of its arrows");
            }
        }
        return new Network(List.copyOf(nodes), List.copyOf(links));
    }

    /** Whether two nodes may be one for some values of the indices. */
    private boolean mayCoincide(Scope scope) {
        List<Named> named = positions.keySet().stream()
                .flatMap(node -> node instanceof Named unit ? Stream.of(unit) : Stream.empty())
                .toList();
        Map<String, Long> uses = named.stream().collect(Collectors.groupingBy(Named::name, Collectors.counting()));
        return positions.keySet().stream().anyMatch(Structure.Unsized.class::isInstance)
                || named.stream()
                        .anyMatch(unit -> uses.getOrDefault(unit.name(), 0L) > 1
                                && (scope.isGeneral() || unit.indices().stream().anyMatch(Expr::hasSymbols)));
    }

    private Node.Route route(Node node, Scope scope) {
        if (!(node instanceof Node.Route route)) {
            throw new Refusal("expected a path", "write it like `in -> a -> out` or `a <-> b`");
        }
        List<Integer> stops = context.messages().each(route.stops(), Node::span, stop -> stop(stop, scope));
        for (int i = 0; i + 1 < stops.size(); i++) {
            int from = stops.get(i);
            int to = stops.get(i + 1);
            if (route.bothWays().get(i)) {
                link(to, from);
            } else if (from == Network.OUT || to == Network.IN) {
                throw new Refusal("a path cannot enter `in` or leave `out`", "turn the arrow round");
            }
            link(from, to);
        }
        return route;
    }

    private void link(int from, int to) {
        if (from != Network.OUT && to != Network.IN && from != to) {
            links.add(new Link(from, to));
        }
    }

    /** One name is one node, since a name always yields the same object; each unnamed structure is a node of its own. */
    private int stop(Node node, Scope scope) {
        if (node instanceof Node.Name name
                && (name.text().equalsIgnoreCase("in") || name.text().equalsIgnoreCase("out"))) {
            if (context.lookUp(name.text()) != null) {
                context.messages()
                        .warn(
                                node.span(),
                                "inside a network, `" + name.text() + "` is an end of it, not the `" + name.text()
                                        + "` that you declared",
                                "rename yours if you meant it");
            }
            return name.text().equalsIgnoreCase("in") ? Network.IN : Network.OUT;
        }
        Structure structure = structures.listed(node, scope, true);
        return positions.computeIfAbsent(structure, added -> {
            nodes.add(new Member(node.span(), Exprs.ONE, false, added));
            Limit.DIAGRAM_UNITS.check(nodes.size(), "join units in series or parallel into blocks");
            return nodes.size() - 1;
        });
    }

    private Set<Integer> reached(int start, boolean forward) {
        Map<Integer, List<Link>> leaving =
                links.stream().collect(Collectors.groupingBy(link -> forward ? link.from() : link.to()));
        Set<Integer> seen = new HashSet<>();
        Deque<Integer> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            int node = pending.pop();
            if (seen.add(node)) {
                leaving.getOrDefault(node, List.of()).forEach(link -> pending.push(forward ? link.to() : link.from()));
            }
        }
        return seen;
    }
}
