package dev.safeform.output;

import dev.safeform.analysis.ComparedSystem;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Indicators;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The result of {@code compare}: each system against the first. */
public record ComparisonRendering(List<ComparedSystem> systems) implements Rendering {
    private record Measure(String key, String words, ToDoubleFunction<Indicators.State> value) {}

    private static final List<Measure> MEASURES = List.of(
            new Measure("mean", "mean", Indicators.State::mean),
            new Measure("sd", "sd", Indicators.State::sd),
            new Measure("meanInState", "mean in state", Indicators.State::meanInState),
            new Measure("meanIntensity", "mean intensity", Indicators.State::meanIntensity),
            new Measure("limitIntensity", "limit intensity", Indicators.State::limitIntensity));

    private Indicators base() {
        return systems.get(0).indicators();
    }

    private double ratio(Measure measure, Indicators.State state) {
        return measure.value.applyAsDouble(state)
                / measure.value.applyAsDouble(base().states().get(state.u() - 1));
    }

    @Override
    public void text(Writer out) throws IOException {
        DerivedSystem first = base().system();
        out.write(first.settings().title() + Wording.unitNote(first) + "\n");
        for (ComparedSystem compared : systems.subList(1, systems.size())) {
            Indicators other = compared.indicators();
            List<List<Cell>> rows = new ArrayList<>(List.of(row("risk time", "", base().riskTime(), other.riskTime())));
            for (Measure measure : MEASURES) {
                for (Indicators.State state : other.states()) {
                    rows.add(row(
                            state.u() == 1 ? measure.words : "",
                            Integer.toString(state.u()),
                            measure.value.applyAsDouble(base().states().get(state.u() - 1)),
                            measure.value.applyAsDouble(state)));
                }
            }
            String name = other.system().name();
            out.write("\n"
                    + new Table(
                                    name + " against " + first.name(),
                                    Stream.of("", "u", first.name(), name, "ratio")
                                            .map(Cell::of)
                                            .toList(),
                                    rows,
                                    "")
                            .toText());
            List<List<Cell>> gaps = IntStream.range(0, compared.gaps().size())
                    .mapToObj(i -> List.of(
                            Cell.whole(i + 1L),
                            Cell.of(compared.gaps().get(i).size()),
                            Cell.of(compared.gaps().get(i).time())))
                    .toList();
            out.write("\n"
                    + new Table(
                                    "Largest gap: S of " + name + " minus S of " + first.name(),
                                    Stream.of("u", "gap", "at t").map(Cell::of).toList(),
                                    gaps,
                                    "")
                            .toText());
        }
    }

    private static List<Cell> row(String label, String state, double base, double other) {
        return List.of(Cell.of(label), Cell.of(state), Cell.of(base), Cell.of(other), Cell.of(other / base));
    }

    @Override
    public void csv(Writer out) throws IOException {
        List<Object> header = new ArrayList<>(List.of("system", "u", "riskTime", "riskTimeRatio"));
        MEASURES.forEach(measure -> header.addAll(List.of(measure.key, measure.key + "Ratio")));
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
                MEASURES.forEach(
                        measure -> row.addAll(List.of(measure.value.applyAsDouble(state), ratio(measure, state))));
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
        Json json = IndicatorsRendering.withValues(new Json().with("u", state.u()), state);
        if (compared.gaps().isEmpty()) {
            return json;
        }
        Json ratios = new Json();
        MEASURES.forEach(measure -> ratios.with(measure.key, ratio(measure, state)));
        ComparedSystem.Gap gap = compared.gaps().get(state.u() - 1);
        return json.with("ratios", ratios).with("largestGap", gap.size()).with("largestGapAt", gap.time());
    }
}
