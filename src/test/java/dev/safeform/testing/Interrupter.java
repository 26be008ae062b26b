package dev.safeform.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Interrupts a slow call. It counts the processor time of the library's threads, which a busy machine does not stretch. */
public final class Interrupter {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration MOST_AFTER = Duration.ofMillis(800);

    /** Work that an earlier failure left running must not fail this call too. */
    private final Set<Thread> strays = busy();

    private final Map<Thread, Long> lastSeen = new HashMap<>();
    private Duration used = Duration.ZERO;

    private Interrupter() {
        threads().forEach(thread -> lastSeen.put(thread, nanos(thread)));
    }

    /** What the call throws when interrupted after this much work. Its flag must stay set, and all its work must end. */
    public static RuntimeException interrupt(Duration work, Runnable call) throws InterruptedException {
        Interrupter meter = new Interrupter();
        AtomicReference<RuntimeException> thrown = new AtomicReference<>();
        AtomicBoolean flagged = new AtomicBoolean();
        Thread caller = new Thread(() -> {
            try {
                call.run();
            } catch (RuntimeException stopped) {
                thrown.set(stopped);
                flagged.set(Thread.currentThread().isInterrupted());
            }
        });
        caller.setDaemon(true);
        caller.start();
        waitUntil(
                "the call is under way", () -> !caller.isAlive() || meter.used().compareTo(work) >= 0);
        assertThat(caller.isAlive())
                .as("the call is slow enough to interrupt; it threw %s", thrown)
                .isTrue();
        Duration before = meter.used();
        caller.interrupt();
        waitUntil("the work ends", () -> {
            assertThat(meter.used().minus(before))
                    .as("work after the interrupt")
                    .isLessThan(MOST_AFTER);
            return !caller.isAlive() && meter.strays.containsAll(busy());
        });
        assertThat(flagged).as("the caller's flag; it got %s", thrown).isTrue();
        return thrown.get();
    }

    public static void waitUntil(String what, BooleanSupplier condition) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("the wait until " + what)
                    .isLessThan(PATIENCE);
            Thread.sleep(20);
        }
    }

    /** The library's live threads. */
    private static Set<Thread> threads() {
        Thread[] all = new Thread[Thread.activeCount() + 100];
        return Arrays.stream(all, 0, Thread.enumerate(all))
                .filter(thread -> thread.getName().startsWith("safeform"))
                .collect(Collectors.toSet());
    }

    /** Those that are working, or waiting in the midst of work. */
    private static Set<Thread> busy() {
        return threads().stream()
                .filter(thread -> Arrays.stream(thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().startsWith("dev.safeform.")))
                .collect(Collectors.toSet());
    }

    private Duration used() {
        for (Thread thread : threads()) {
            long now = nanos(thread);
            if (now >= 0 && !strays.contains(thread)) {
                used = used.plusNanos(now - lastSeen.getOrDefault(thread, 0L));
                lastSeen.put(thread, now);
            }
        }
        return used;
    }

    private static long nanos(Thread thread) {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
    }
}
