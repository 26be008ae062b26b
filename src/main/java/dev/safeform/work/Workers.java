package dev.safeform.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/**
 * Runs independent tasks on several threads.
 *
 * @param progress is told the share of the tasks that are done, on the calling thread
 */
public record Workers(int threads, DoubleConsumer progress) {
    /** Deep enough for any tree within the limits. Address space only: a page is not used until it is reached. */
    public static final long STACK_BYTES = 512L << 20;

    public static Workers onAllCores(DoubleConsumer progress) {
        return new Workers(Runtime.getRuntime().availableProcessors(), progress);
    }

    /** These workers, for one of several equal parts of the work. */
    public Workers forPart(int part, int parts) {
        return new Workers(threads, share -> progress.accept((part + share) / parts));
    }

    /** The results of the tasks 0..count−1, in that order. The first task in that order to fail ends the work. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(null, work, "safeform worker", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
        });
        try {
            List<Future<T>> pending = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                int index = i;
                pending.add(pool.submit(() -> task.apply(index)));
            }
            List<T> results = new ArrayList<>();
            for (Future<T> result : pending) {
                results.add(result.get());
                progress.accept((double) results.size() / count);
            }
            return results;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for a result", interrupted);
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) Objects.requireNonNull(failed.getCause());
        } finally {
            pool.shutdownNow();
        }
    }
}
