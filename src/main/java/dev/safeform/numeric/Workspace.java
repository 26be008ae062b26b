package dev.safeform.numeric;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** One thread's machines of one number type, and the calls between them. */
final class Workspace {
    private final boolean wide;
    private final Map<Program, Machine> machines = new HashMap<>();
    private final Map<Program, Stieltjes> integrators = new HashMap<>();
    private final Scalars scalars = new Scalars();
    private final double[] time = new double[1];

    Workspace(boolean wide) {
        this.wide = wide;
    }

    Scalars scalars() {
        return scalars;
    }

    Machine machine(Program program) {
        Machine machine = machines.get(program);
        if (machine == null) {
            machine = wide ? new WideMachine(program, this) : new BlockMachine(program, this);
            machines.put(program, machine);
        }
        return machine;
    }

    /** Carries out a function or an integral of {@code caller} at the argument, which the result replaces. */
    void call(Program caller, Program.Instruction instruction, Wide argument) {
        Program body = Objects.requireNonNull(instruction.body());
        if (instruction.code() == Opcode.INTEGRAL) {
            Stieltjes integrator = integrators.get(body);
            if (integrator == null) {
                integrator = new Stieltjes(machine(body), wide);
                integrators.put(body, integrator);
            }
            integrator.integrate(instruction.constant(), argument);
        } else if (!caller.isNested() || !body.table(wide).lookUp(body, this, argument)) {
            run(body, argument);
        }
    }

    /** Runs a program at the argument, which its first output replaces. */
    void run(Program program, Wide argument) {
        Machine machine = machine(program);
        time[0] = argument.mantissa();
        machine.run(time, 0, null, argument.exponent(), 1);
        argument.set(machine.mantissa(0, 0), machine.exponent(0, 0));
    }
}
