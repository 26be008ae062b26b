package dev.safeform.numeric.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of a program under construction. {@link Ops} makes equal nodes one object. */
public final class Op {
    private final Opcode code;
    private final List<Op> args;
    private final double constant;
    private final List<Op> body;
    private final @Nullable Detail detail;
    private final boolean hasTime;

    Op(Opcode code, List<Op> args, double constant, List<Op> body, @Nullable Detail detail) {
        this.detail = detail;
        this.code = code;
        this.args = args;
        this.constant = constant;
        this.body = body;
        boolean time = code == Opcode.TIME;
        for (Op arg : args) {
            time |= arg.hasTime;
        }
        this.hasTime = time;
    }

    public Opcode code() {
        return code;
    }

    List<Op> args() {
        return args;
    }

    Op arg(int position) {
        return args.get(position);
    }

    public double constant() {
        return constant;
    }

    /** The outputs of a function or an integrand, which have a time of their own. */
    List<Op> body() {
        return body;
    }

    @Nullable
    Detail detail() {
        return detail;
    }

    public boolean hasTime() {
        return hasTime;
    }

    public boolean isConstant() {
        return code == Opcode.CONSTANT;
    }

    public boolean is(double value) {
        return isConstant() && constant == value;
    }
}
