package dev.scrubjay.fault.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The last few results of a costly pure function, for any thread. A sweep reads its scenario once for each point, and
 * a plan once for each period that it tries, mostly with the same faults.
 */
public final class Memo<K, V> {
    private static final int CAPACITY = 16;

    private final Function<K, V> function;
    private final Map<K, V> results = new LinkedHashMap<>(CAPACITY, 0.75f, true);

    public Memo(Function<K, V> function) {
        this.function = function;
    }

    /** Returns the function's value. The key must be immutable. */
    public synchronized V get(K key) {
        V result = results.computeIfAbsent(key, function);
        if (results.size() > CAPACITY) {
            results.remove(results.keySet().iterator().next());
        }
        return result;
    }
}
