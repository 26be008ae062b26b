package dev.safeform.cli;

import dev.safeform.Formula;
import dev.safeform.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "catalogue",
        description = "Typeset every system of one or more models as one LaTeX document.",
        footer = "  safeform catalogue formulas/catalogue/*.safe -o catalogue.tex")
final class CatalogueCommand extends ModelCommand {
    @Parameters(index = "1..*", paramLabel = "MODEL", description = "Further models.")
    List<String> more = new ArrayList<>();

    @Mixin
    SymbolOption symbol;

    @Override
    void run() throws IOException {
        List<Formula> formulas = new ArrayList<>();
        for (String name : Stream.concat(Stream.of(file), more.stream()).toList()) {
            Model model = load(name);
            for (String system : systemName == null ? model.systems() : List.of(systemName)) {
                formulas.add(symbol.applied(system(model, system).formula()));
            }
        }
        destination().emit(Formula.toLatexDocument(formulas));
    }
}
