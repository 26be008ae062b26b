package dev.safeform.output;

import dev.safeform.analysis.Indicators.State;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** An indicator that each state has, with its key in JSON and CSV and its name for people. */
record StateIndicator(String key, String words, ToDoubleFunction<State> value) {
    static final List<StateIndicator> ALL = List.of(
            new StateIndicator("mean", "mean", State::mean),
            new StateIndicator("sd", "sd", State::sd),
            new StateIndicator("meanInState", "mean in state", State::meanInState),
            new StateIndicator("meanIntensity", "mean intensity", State::meanIntensity),
            new StateIndicator("limitIntensity", "limit intensity", State::limitIntensity));

    double of(State state) {
        return value.applyAsDouble(state);
    }

    static Json addAll(Json json, State state) {
        ALL.forEach(indicator -> json.with(indicator.key, indicator.of(state)));
        return json;
    }
}
