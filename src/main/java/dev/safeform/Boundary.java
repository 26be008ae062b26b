package dev.safeform;

import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.work.Workers;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs work for the API: on a stack deep enough for any tree within the limits, and with refusals translated. */
final class Boundary {
    private static final class Worker extends Thread {
        Worker(Runnable work) {
            super(null, work, "safeform", Workers.STACK_BYTES);
            setDaemon(true);
        }
    }

    private Boundary() {}

    static <T> T call(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        if (Thread.currentThread() instanceof Worker) {
            task.run();
        } else {
            new Worker(task).start();
        }
        try {
            return task.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for a result", interrupted);
        } catch (ExecutionException failed) {
            throw translated(Objects.requireNonNull(failed.getCause()));
        }
    }

    private static RuntimeException translated(Throwable cause) {
        if (cause instanceof Refusal refusal) {
            return new ModelException(refusal.messages());
        }
        if (cause instanceof StackOverflowError) {
            return new ModelException(
                    List.of(Message.error(null, "the model is nested too deeply", "write repeated members as counts")));
        }
        if (cause instanceof OutOfMemoryError) {
            return new ModelException(List.of(Message.error(
                    null, "this needs more memory than Java was given", "raise -Xmx, or make the model smaller")));
        }
        if (cause instanceof Error error) {
            throw error;
        }
        return (RuntimeException) cause;
    }
}
