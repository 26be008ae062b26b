package dev.safeform.output;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Indicators;
import dev.safeform.analysis.MemberImpact;
import dev.safeform.analysis.Normalising;
import dev.safeform.formula.Summary;
import dev.safeform.model.Settings;
import dev.safeform.print.LatexText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The result of {@code analyze}. */
public record IndicatorsRendering(Indicators indicators) implements Rendering {
    @Override
    public void text(Writer out) throws IOException {
        DerivedSystem system = indicators.system();
        String formula = Summary.text(system);
        out.write(Wording.heading(system) + "\n\n" + formula + "\n"
                + Table.wrap(Wording.risk(system, indicators.riskTime()), ""));
        for (Table table : new IndicatorTables(indicators).all()) {
            out.write("\n" + table.toText());
        }
    }

    @Override
    public void latex(Writer out) throws IOException {
        DerivedSystem system = indicators.system();
        out.write("\\noindent "
                + LatexText.escape(Wording.heading(system) + ". " + Wording.risk(system, indicators.riskTime()))
                + "\n");
        for (Table table : new IndicatorTables(indicators).all()) {
            out.write("\n\\medskip\n" + table.toLatex());
        }
    }

    @Override
    public void csv(Writer out) throws IOException {
        DerivedSystem system = indicators.system();
        Settings settings = system.settings();
        Indicators.Impact impact = indicators.impact();
        List<Object> header = new ArrayList<>(List.of(
                "u",
                "mean",
                "sd",
                "meanInState",
                "meanIntensity",
                "limitIntensity",
                "critical",
                "riskLevel",
                "riskTime",
                "title",
                "system",
                "timeUnit"));
        header.addAll(
                impact == null
                        ? List.of()
                        : List.of("impactByMean", "impactByLimit", "resilienceByMean", "resilienceByLimit"));
        indicators
                .modes()
                .forEach(mode -> Stream.of("probability", "steady", "meanSojourn", "mean")
                        .forEach(key -> header.add(mode.name() + "." + key)));
        Csv.row(out, header);
        for (Indicators.State state : indicators.states()) {
            int index = state.u() - 1;
            List<Object> row = new ArrayList<>(List.of(
                    state.u(),
                    state.mean(),
                    state.sd(),
                    state.meanInState(),
                    state.meanIntensity(),
                    state.limitIntensity(),
                    settings.critical(),
                    settings.riskLevel().toDouble(),
                    indicators.riskTime(),
                    settings.title(),
                    system.name(),
                    settings.timeUnit()));
            row.addAll(
                    impact == null
                            ? List.of()
                            : List.of(
                                    impact.byMean().get(index),
                                    impact.byLimit().get(index),
                                    impact.resilienceByMean(),
                                    impact.resilienceByLimit()));
            indicators
                    .modes()
                    .forEach(mode -> row.addAll(List.of(
                            mode.probability(),
                            mode.steady(),
                            mode.meanSojourn(),
                            mode.means().get(index))));
            Csv.row(out, row);
        }
    }

    @Override
    public Json json() {
        DerivedSystem system = indicators.system();
        Settings settings = system.settings();
        Json json = new Json()
                .with("title", settings.title())
                .with("system", system.name())
                .with("timeUnit", Optional.of(settings.timeUnit()).filter(unit -> !unit.isEmpty()))
                .with("critical", settings.critical())
                .with("riskLevel", settings.riskLevel().toDouble())
                .with("riskTime", indicators.riskTime())
                .with(
                        "states",
                        indicators.states().stream()
                                .map(state -> withValues(
                                        new Json()
                                                .with("u", state.u())
                                                .with("formula", Summary.line(system, state.u())),
                                        state))
                                .toList());
        if (!indicators.modes().isEmpty()) {
            json.with(
                    "modes",
                    indicators.modes().stream()
                            .map(mode -> new Json()
                                    .with("name", mode.name())
                                    .with("probability", mode.probability())
                                    .with("steady", mode.steady())
                                    .with("meanSojourn", mode.meanSojourn())
                                    .with("means", mode.means())));
        }
        Indicators.Impact impact = indicators.impact();
        if (impact != null) {
            Json group = new Json()
                    .with("byMean", impact.byMean())
                    .with("byLimit", impact.byLimit())
                    .with("resilienceByMean", impact.resilienceByMean())
                    .with("resilienceByLimit", impact.resilienceByLimit());
            List<MemberImpact> members = MemberImpact.of(system);
            json.with(
                    "impact",
                    members.isEmpty()
                            ? group
                            : group.with(
                                    "members",
                                    members.stream()
                                            .map(row -> new Json()
                                                    .with("fromState", row.firstState())
                                                    .with("toState", row.lastState())
                                                    .with("size", row.size())
                                                    .with("factors", row.factors())
                                                    .with("rates", row.rates()))));
        }
        List<Normalising> laws = Normalising.of(system);
        return laws.isEmpty()
                ? json
                : json.with(
                        "limitLaws",
                        laws.stream()
                                .map(law -> new Json()
                                        .with("mode", Optional.of(law.mode()).filter(mode -> !mode.isEmpty()))
                                        .with("law", law.law())
                                        .with("a", law.scale())
                                        .with("b", law.shift())));
    }

    static Json withValues(Json json, Indicators.State state) {
        return json.with("mean", state.mean())
                .with("sd", state.sd())
                .with("meanInState", state.meanInState())
                .with("meanIntensity", state.meanIntensity())
                .with("limitIntensity", state.limitIntensity());
    }
}
