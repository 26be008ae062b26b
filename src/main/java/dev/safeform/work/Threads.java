package dev.safeform.work;

import dev.safeform.diagnostic.Interruption;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The library's only threads. They are reused, and end when idle, so that an application can unload the library. */
public final class Threads {
    /** Deep enough for any tree within the limits. Address space only: a page is not used until it is reached. */
    private static final long STACK_BYTES = 512L << 20;

    private static final long IDLE_SECONDS = 2;

    /** Work never queues, since it may wait for other work. */
    private static final ExecutorService POOL = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), Deep::new);

    /** It serves many callers, so it inherits no thread-local values from the first. */
    private static final class Deep extends Thread {
        Deep(Runnable work) {
            super(null, work, "safeform", STACK_BYTES, false);
            setDaemon(true);
        }
    }

    private Threads() {}

    /** Does the work on a deep stack, and waits for it. An interrupt ends the wait and is passed on to the work. */
    public static <T> T call(Supplier<T> work) {
        Interruption.check();
        if (Thread.currentThread() instanceof Deep) {
            return work.get();
        }
        Future<T> result = start(work::get);
        try {
            return await(result);
        } finally {
            result.cancel(true);
        }
    }

    /** Starts the work on another thread. Callbacks in it find the caller's context class loader. */
    public static <T> Future<T> start(Callable<T> work) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return POOL.submit(() -> {
            Thread.currentThread().setContextClassLoader(loader);
            return work.call();
        });
    }

    /** The result of the work, or whatever it threw. An interrupt ends only the wait. */
    public static <T> T await(Future<T> result) {
        try {
            return result.get();
        } catch (InterruptedException interrupted) {
            throw stop(interrupted);
        } catch (ExecutionException failed) {
            Throwable cause = Objects.requireNonNull(failed.getCause());
            if (cause instanceof Error error) {
                throw error;
            }
            throw cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
        }
    }

    /** Sets the flag again, which an interrupted wait has cleared, and ends the work as any other check would. */
    static RuntimeException stop(InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        Interruption.check();
        return new IllegalStateException(interrupted);
    }
}
