package dev.safeform.expr;

import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Finds the whole part of a constant, so that one such as ⌈log 0.01/log 0.3⌉ can be a count. That takes the arithmetic
 * of the package {@code precise}, which rests on this one and so comes in as a service.
 */
public interface Floors {
    Optional<Rational> floor(Expr constant);

    static Optional<Rational> of(Expr x) {
        if (x.isNumber() || x.hasSymbols()) {
            return x.isNumber() ? Optional.of(x.value().floor()) : Optional.empty();
        }
        return ServiceLoader.load(Floors.class, Floors.class.getClassLoader())
                .findFirst()
                .orElseThrow()
                .floor(x);
    }
}
