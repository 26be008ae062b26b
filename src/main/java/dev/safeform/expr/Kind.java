package dev.safeform.expr;

/** What a node is. A pass switches over each set of kinds that it needs, with no default, so that none can be forgotten. */
public sealed interface Kind permits ValueKind, ChanceKind, NotationKind {
    String name();

    Signature signature();
}
