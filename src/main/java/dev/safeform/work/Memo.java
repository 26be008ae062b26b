package dev.safeform.work;

import dev.safeform.diagnostic.Interruption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Values that are made once, when first needed. Work that fails or is interrupted leaves nothing behind. A thread that
 * waits for another's work can be interrupted, which neither {@code synchronized} nor {@code computeIfAbsent} allows.
 */
public final class Memo<K, V> {
    private final Map<K, V> known = new ConcurrentHashMap<>();
    private final Lock lock = new ReentrantLock();

    public boolean has(K key) {
        return known.containsKey(key);
    }

    public V get(K key, Supplier<V> maker) {
        V value = known.get(key);
        return value == null ? make(key, maker) : value;
    }

    private V make(K key, Supplier<V> maker) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException interrupted) {
            throw Threads.stop(interrupted);
        }
        try {
            V value = known.get(key);
            if (value == null) {
                value = maker.get();
                // A library may have swallowed the interrupt's exception, and left the value unfinished.
                Interruption.check();
                known.put(key, value);
            }
            return value;
        } finally {
            lock.unlock();
        }
    }
}
