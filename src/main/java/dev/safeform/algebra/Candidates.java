package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms that Symja can give a rational function of atoms, within a budget that depends on its size alone. */
final class Candidates {
    private static final int MOST_NODES = 400;
    private static final int EXPANDED_TERMS = 200;
    private static final int FACTORED_ATOMS = 12;

    private static final Comparator<Expr> SIMPLEST_FIRST = Comparator.comparingDouble(Candidates::weight);

    private final Expr value;
    private final Symja symja = new Symja();
    private final Fingerprint fingerprint = new Fingerprint();
    private final @Nullable Fractions fractions;

    /** The sums that the value was written with, each as the set of its terms. */
    private final Set<Set<Expr>> written;

    private Candidates(Expr value) {
        this.value = value;
        this.fractions = Symja.atoms(value).size() <= FACTORED_ATOMS ? new Fractions(value) : null;
        this.written = Trees.nodes(value, false).stream()
                .filter(node -> node.is(ValueKind.ADD))
                .map(sum -> Set.copyOf(sum.args()))
                .collect(Collectors.toSet());
    }

    /** Each is equal to the value, and has no pole that the value lacks. They come in the order of preference. */
    static List<Expr> of(Expr value) {
        if (Trees.size(value, MOST_NODES) == MOST_NODES) {
            return List.of();
        }
        Expr split = ExponentialBasis.split(Symja.mapAtoms(value, Candidates::distributed));
        List<Expr> uses = Symja.mentions(split).toList();
        try {
            // Where no atom stands twice, there is nothing to gain.
            return Set.copyOf(uses).size() == uses.size()
                    ? List.of()
                    : new Candidates(split)
                            .all().stream().map(ExponentialBasis::joined).toList();
        } catch (Refusal | ArithmeticException dividesByZero) {
            return List.of();
        }
    }

    /** (a·b)² is one atom to Symja, but a²·b² is not. */
    static Expr distributed(Expr atom) {
        return atom.is(ValueKind.POW)
                        && atom.base().is(ValueKind.MUL)
                        && atom.exponent().isWhole()
                ? Exprs.distributedPower(atom.base(), atom.exponent())
                : atom;
    }

    private List<Expr> all() {
        List<Expr> forms = new ArrayList<>();
        List<Expr> atoms = Symja.atoms(value);
        Expr together = factored(value);
        if (Math.min(ShortestForm.terms(value), denominators(value).isEmpty() ? monomials(value) : Double.MAX_VALUE)
                <= EXPANDED_TERMS) {
            Expr expanded = sum(parts(ValueKind.ADD, symja.expanded(value)).stream()
                    .sorted(SIMPLEST_FIRST)
                    .toList());
            forms.addAll(List.of(expanded, collected(expanded, Expr::hasTime), inPartialFractions(expanded)));
            atoms.stream()
                    .filter(atom -> fractions != null)
                    .forEach(atom -> forms.add(collected(expanded, atom::equals)));
            forms.add(ShortestForm.gathered(expanded));
        }
        forms.addAll(List.of(withCommonFactor(), together));
        Set<BigInteger> poles = Stream.of(value, together).flatMap(this::poles).collect(Collectors.toSet());
        return forms.stream()
                .distinct()
                .filter(form -> fingerprint.of(form).equals(fingerprint.of(value))
                        && poles(form).allMatch(poles::contains))
                .toList();
    }

    /** The value with the lowest power of each factor taken out of all its terms. */
    private Expr withCommonFactor() {
        List<Map<Expr, Long>> powers = parts(ValueKind.ADD, value).stream()
                .map(term -> parts(ValueKind.MUL, term).stream()
                        .filter(factor -> !factor.isNumber())
                        .<Map<Expr, Long>>collect(
                                LinkedHashMap::new,
                                (found, factor) -> {
                                    boolean whole = factor.is(ValueKind.POW) && Symja.isRational(factor);
                                    found.put(
                                            whole ? factor.base() : factor,
                                            whole ? factor.exponent().whole() : 1);
                                },
                                Map::putAll))
                .toList();
        Expr common = product(powers.get(0).keySet().stream()
                .map(base -> base.pow(powers.stream()
                        .map(term -> term.getOrDefault(base, 0L))
                        .reduce((a, b) -> a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b)
                        .orElseThrow()))
                .toList());
        return common.times(sum(parts(ValueKind.ADD, value).stream()
                .map(term -> term.over(common))
                .toList()));
    }

    /** How many atoms a term would name with its powers written as products. */
    private static double weight(Expr node) {
        if (!Symja.isRational(node)) {
            return 1;
        }
        return node.is(ValueKind.POW)
                ? weight(node.base()) * (double) Math.abs(node.exponent().whole())
                : node.args().stream().mapToDouble(Candidates::weight).sum();
    }

    private Stream<BigInteger> poles(Expr form) {
        return denominators(form).stream()
                .filter(base -> !base.is(ValueKind.EXP))
                .map(fingerprint::unsigned);
    }

    /** The terms grouped by the powers of some atoms, with the rest of each group factored where that is shorter. */
    private Expr collected(Expr expanded, Predicate<Expr> chosen) {
        Map<Expr, List<Expr>> groups = new LinkedHashMap<>();
        for (Expr term : parts(ValueKind.ADD, expanded)) {
            Expr key = product(parts(ValueKind.MUL, term).stream()
                    .filter(factor -> chosen.test(factor.is(ValueKind.POW) ? factor.base() : factor))
                    .toList());
            groups.computeIfAbsent(key, same -> new ArrayList<>()).add(term.over(key));
        }
        return sum(groups.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(SIMPLEST_FIRST))
                .map(group -> {
                    Expr rest = sum(group.getValue());
                    Expr shorter = ShortestForm.shorter(ShortestForm.gathered(rest), factored(rest));
                    return group.getKey().hasTime()
                            ? shorter.times(group.getKey())
                            : group.getKey().times(shorter);
                })
                .toList());
    }

    /** The terms over one factor each, and what is left of the others once they are over one denominator. */
    private Expr inPartialFractions(Expr expanded) {
        Map<Boolean, List<Expr>> byKind = parts(ValueKind.ADD, expanded).stream()
                .collect(Collectors.partitioningBy(term -> denominators(term).size() <= 1));
        return sum(byKind.getOrDefault(true, List.of())).plus(factored(sum(byKind.getOrDefault(false, List.of()))));
    }

    private Expr factored(Expr part) {
        return fractions == null
                ? part
                : fractions.factored(part).map(this::turned).orElse(part);
    }

    /** A factor may come as −(x − 1) for 1 − x. Each sum is turned as it was written, and so that no minus sign is left over. */
    private Expr turned(Expr product) {
        List<Expr> factors = new ArrayList<>(parts(ValueKind.MUL, product));
        int sign = 1;
        int free = -1;
        for (int i = 0; i < factors.size(); i++) {
            Expr base = factors.get(i).is(ValueKind.POW) ? factors.get(i).base() : factors.get(i);
            boolean odd = !factors.get(i).is(ValueKind.POW)
                    || Signs.isOdd(factors.get(i).exponent());
            if (base.is(ValueKind.ADD) && Symja.isRational(factors.get(i))) {
                int wish = wish(base) - wish(base.negate());
                if (wish < 0) {
                    factors.set(i, negated(factors.get(i)));
                    sign = odd ? -sign : sign;
                }
                free = wish == 0 && odd ? i : free;
            }
        }
        if (free >= 0 && sign * coefficient(product).signum() < 0) {
            factors.set(free, negated(factors.get(free)));
            sign = -sign;
        }
        return product(factors).times(sign);
    }

    private int wish(Expr sum) {
        return (written.contains(Set.copyOf(sum.args())) ? 2 : 0)
                + (sum.args().stream().allMatch(term -> coefficient(term).signum() > 0) ? 4 : 0)
                + (sum.args().stream()
                                        .anyMatch(term ->
                                                term.isNumber() && term.value().signum() > 0)
                                && (sum.hasTime() || denominators(value).isEmpty())
                        ? 1
                        : 0);
    }

    private static Expr negated(Expr factor) {
        return factor.is(ValueKind.POW) ? factor.base().negate().pow(factor.exponent()) : factor.negate();
    }

    /** The bases that stand below a line. */
    private static Set<Expr> denominators(Expr value) {
        Set<Expr> found = new HashSet<>();
        if (Symja.isRational(value)) {
            value.args().forEach(arg -> found.addAll(denominators(arg)));
            if (value.is(ValueKind.POW) && value.exponent().whole() < 0) {
                found.add(value.base());
            }
        }
        return found;
    }

    /** How many monomials of its degree there are in its atoms. */
    private static double monomials(Expr value) {
        double count = 1;
        for (int i = Symja.atoms(value).size(); i > 0; i--) {
            count *= (degree(value) + i) / i;
        }
        return count;
    }

    private static double degree(Expr node) {
        if (!Symja.isRational(node) || node.isNumber()) {
            return node.isNumber() ? 0 : 1;
        }
        DoubleStream parts = node.args().stream().mapToDouble(Candidates::degree);
        return node.is(ValueKind.POW)
                ? degree(node.base()) * (double) node.exponent().whole()
                : node.is(ValueKind.ADD) ? parts.max().orElse(0) : parts.sum();
    }
}
