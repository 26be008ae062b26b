package example;

import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import java.nio.file.Path;

/** Prints a model's formula and indicators, and a value of a network. */
public final class Elevator {
    private Elevator() {}

    public static void main(String[] args) {
        SafetySystem elevator = Safeform.load(Path.of(args[0])).system();
        System.out.println(elevator.formula().toLatex());
        System.out.println(elevator.analyze());
        SafetySystem line = Safeform.parse("system s = network(in -> exponential(1) -> out)")
                .system();
        System.out.println(line.compile().safety(1, 1));
    }
}
