package dev.safeform.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.safeform.Model;
import dev.safeform.Safeform;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.testing.Interrupter;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The library's threads, and its locks. */
class ThreadsTest {
    @Test
    void threadsAreReused() {
        Model model = Safeform.parse("param a = 1 system s = exponential(a)");
        long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
        for (int i = 1; i <= 1000; i++) {
            model.with("a", i).system().compile();
            new Workers(2, share -> {}).map(2, index -> index);
        }
        assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - before)
                .isLessThan(100);
    }

    @Test
    void anIdleThreadEnds() throws InterruptedException {
        Thread used = Threads.call(Thread::currentThread);
        Interrupter.waitUntil("the thread ends", () -> !used.isAlive());
    }

    @Test
    void workSeesTheClassLoaderOfItsOwnCaller() {
        Thread caller = Thread.currentThread();
        ClassLoader usual = caller.getContextClassLoader();
        try {
            for (int i = 0; i < 100; i++) {
                caller.setContextClassLoader(new ClassLoader(usual) {});
                assertThat(Threads.call(() -> Thread.currentThread().getContextClassLoader()))
                        .isSameAs(caller.getContextClassLoader());
            }
        } finally {
            caller.setContextClassLoader(usual);
        }
    }

    @Test
    void aWaitForAnotherThreadsValueCanBeInterrupted() throws InterruptedException {
        Memo<Integer, String> memo = new Memo<>();
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        CompletableFuture<String> value = new CompletableFuture<>();
        Future<String> first = Threads.start(() -> memo.get(1, () -> {
            begun.complete(true);
            return value.join();
        }));
        begun.join();
        try {
            FutureTask<String> second = new FutureTask<>(() -> memo.get(1, () -> "second"));
            Thread waiter = new Thread(second);
            waiter.start();
            Interrupter.waitUntil("the second thread waits", () -> waiter.getState() != Thread.State.RUNNABLE);
            waiter.interrupt();
            assertThatThrownBy(() -> second.get(1, TimeUnit.MINUTES)).hasCauseInstanceOf(Interruption.class);
        } finally {
            value.complete("first");
        }
        assertThat(Threads.await(first)).isEqualTo("first");
        assertThat(memo.get(1, () -> "third")).isEqualTo("first");
    }

    @Test
    void aValueMadeDuringAnInterruptIsNotKept() {
        Memo<Integer, String> memo = new Memo<>();
        assertThatThrownBy(() -> Threads.call(() -> memo.get(1, () -> {
                    Thread.currentThread().interrupt();
                    return "unfinished";
                })))
                .isInstanceOf(Interruption.class);
        assertThat(memo.get(1, () -> "whole")).isEqualTo("whole");
    }
}
