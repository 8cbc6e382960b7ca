package dev.scrubjay.scenario.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What has been worked out about one point, so that threads and stages need not each do it again. */
public final class Memo {
    private final Map<Class<?>, Object> known = new HashMap<>();

    /** Returns the one value of a type, which is made on the first call. */
    public synchronized <T> T get(Class<T> type, Supplier<T> make) {
        Object value = known.get(type);
        if (value == null) {
            value = make.get();
            known.put(type, value);
        }
        return type.cast(value);
    }

    /** Lets go of a large value, once the point has its result. */
    public synchronized void forget(Class<?> type) {
        known.remove(type);
    }
}
