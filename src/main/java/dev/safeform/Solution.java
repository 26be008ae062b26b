package dev.safeform;

import dev.safeform.design.Answer;
import dev.safeform.output.SolutionRendering;
import java.util.List;

/** The value of a parameter at which a goal is just met. */
public final class Solution extends Result {
    private final Answer answer;

    /** Values from one to another, both included, in which the search saw the goal met. */
    public record Range(double from, double to) {}

    Solution(Answer answer) {
        super(new SolutionRendering(answer));
        this.answer = answer;
    }

    /** Returns the value, which meets the goal. It is whole if the parameter is a count. */
    public double value() {
        return answer.value();
    }

    /** Returns true if the value is the least of its range, and false if it is the most. There may be other ranges. */
    public boolean isLeast() {
        return answer.least();
    }

    /** Returns every range that the search saw, in rising order. The value is an end of one of them. */
    public List<Range> ranges() {
        return answer.survey().ranges().stream()
                .map(range -> new Range(range.from().value(), range.to().value()))
                .toList();
    }

    /** Returns the goal's indicator at the value. */
    public double reached() {
        return answer.reached();
    }
}
