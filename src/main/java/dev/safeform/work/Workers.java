package dev.safeform.work;

import dev.safeform.diagnostic.Interruption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs independent tasks on several threads.
 *
 * @param progress is told the share of the tasks that are done, on the calling thread
 */
public record Workers(int threads, DoubleConsumer progress) {
    public static Workers onAllCores(DoubleConsumer progress) {
        return new Workers(Runtime.getRuntime().availableProcessors(), progress);
    }

    /** These workers, for one of several equal parts of the work. */
    public Workers forPart(int part, int parts) {
        return new Workers(threads, share -> progress.accept((part + share) / parts));
    }

    /** The results of the tasks 0..count−1, in that order. The first task in that order to fail ends the work, as an interrupt does. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        List<FutureTask<T>> tasks = IntStream.range(0, count)
                .mapToObj(index -> new FutureTask<>(() -> task.apply(index)))
                .toList();
        AtomicInteger next = new AtomicInteger();
        List<Future<?>> running = new ArrayList<>();
        try {
            while (running.size() < Math.min(threads, count)) {
                running.add(Threads.start(() -> {
                    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                        tasks.get(i).run();
                    }
                    return true;
                }));
            }
            List<T> results = new ArrayList<>();
            for (Future<T> result : tasks) {
                Interruption.check();
                results.add(Threads.await(result));
                progress.accept((double) results.size() / count);
            }
            return results;
        } finally {
            next.set(count);
            running.forEach(thread -> thread.cancel(true));
        }
    }
}
