package dev.safeform;

import dev.safeform.design.Answer;
import dev.safeform.output.SolutionRendering;

/** The value of a parameter at which a goal is just met. */
public final class Solution extends Result {
    private final Answer answer;

    Solution(Answer answer) {
        super(new SolutionRendering(answer));
        this.answer = answer;
    }

    /** Returns the value, which meets the goal. It is whole if the parameter is a count. */
    public double value() {
        return answer.value();
    }

    /** Returns true if the value is the least that meets the goal, and false if it is the most. */
    public boolean isLeast() {
        return answer.least();
    }

    /** Returns the goal's indicator at the value. */
    public double reached() {
        return answer.reached();
    }
}
