package dev.safeform.output;

import dev.safeform.analysis.ComparedSystem;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Indicators;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The result of {@code compare}: each system against the first. */
public record ComparisonRendering(List<ComparedSystem> systems) implements Rendering {
    private Indicators base() {
        return systems.get(0).indicators();
    }

    private double ratio(StateIndicator measure, Indicators.State state) {
        return measure.of(state) / measure.of(base().states().get(state.u() - 1));
    }

    @Override
    public void text(Writer out) throws IOException {
        DerivedSystem first = base().system();
        out.write(first.settings().title() + Wording.unitNote(first) + "\n");
        for (ComparedSystem compared : systems.subList(1, systems.size())) {
            Indicators other = compared.indicators();
            List<List<Cell>> rows = new ArrayList<>(List.of(row("risk time", "", base().riskTime(), other.riskTime())));
            for (StateIndicator measure : StateIndicator.ALL) {
                for (Indicators.State state : other.states()) {
                    rows.add(row(
                            state.u() == 1 ? measure.words() : "",
                            Integer.toString(state.u()),
                            measure.of(base().states().get(state.u() - 1)),
                            measure.of(state)));
                }
            }
            String name = other.system().name();
            Table table = Table.of(
                    name + " against " + first.name(), List.of("", "u", first.name(), name, "ratio"), rows, "");
            out.write("\n" + table.toText());
            List<List<Cell>> gaps = IntStream.range(0, compared.gaps().size())
                    .mapToObj(i -> List.of(
                            Cell.whole(i + 1L),
                            Cell.of(compared.gaps().get(i).size()),
                            Cell.of(compared.gaps().get(i).time())))
                    .toList();
            Table largest = Table.of(
                    "Largest gap: S of " + name + " minus S of " + first.name(), List.of("u", "gap", "at t"), gaps, "");
            out.write("\n" + largest.toText());
        }
    }

    private static List<Cell> row(String label, String state, double base, double other) {
        return List.of(Cell.of(label), Cell.of(state), Cell.of(base), Cell.of(other), Cell.of(other / base));
    }

    @Override
    public void csv(Writer out) throws IOException {
        List<Object> header = new ArrayList<>(List.of("system", "u", "riskTime", "riskTimeRatio"));
        StateIndicator.ALL.forEach(measure -> header.addAll(List.of(measure.key(), measure.key() + "Ratio")));
        header.addAll(List.of("largestGap", "largestGapAt"));
        Csv.row(out, header);
        for (ComparedSystem compared : systems) {
            Indicators indicators = compared.indicators();
            for (Indicators.State state : indicators.states()) {
                List<Object> row = new ArrayList<>(List.of(
                        indicators.system().name(),
                        state.u(),
                        indicators.riskTime(),
                        indicators.riskTime() / base().riskTime()));
                StateIndicator.ALL.forEach(measure -> row.addAll(List.of(measure.of(state), ratio(measure, state))));
                ComparedSystem.Gap gap = compared.gaps().isEmpty()
                        ? new ComparedSystem.Gap(Double.NaN, Double.NaN)
                        : compared.gaps().get(state.u() - 1);
                row.addAll(List.of(gap.size(), gap.time()));
                Csv.row(out, row);
            }
        }
    }

    @Override
    public Json json() {
        return new Json()
                .with("title", base().system().settings().title())
                .with("systems", systems.stream().map(compared -> {
                    Indicators indicators = compared.indicators();
                    Json json = new Json()
                            .with("system", indicators.system().name())
                            .with("riskTime", indicators.riskTime());
                    if (!compared.gaps().isEmpty()) {
                        json.with("riskTimeRatio", indicators.riskTime() / base().riskTime());
                    }
                    return json.with("states", indicators.states().stream().map(state -> state(compared, state)));
                }));
    }

    private Json state(ComparedSystem compared, Indicators.State state) {
        Json json = StateIndicator.addAll(new Json().with("u", state.u()), state);
        if (compared.gaps().isEmpty()) {
            return json;
        }
        Json ratios = new Json();
        StateIndicator.ALL.forEach(measure -> ratios.with(measure.key(), ratio(measure, state)));
        ComparedSystem.Gap gap = compared.gaps().get(state.u() - 1);
        return json.with("ratios", ratios).with("largestGap", gap.size()).with("largestGapAt", gap.time());
    }
}
