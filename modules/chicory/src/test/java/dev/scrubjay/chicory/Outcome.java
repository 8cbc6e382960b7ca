package dev.scrubjay.chicory;

import com.dylibso.chicory.wasm.ChicoryException;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.function.ThrowingSupplier;

/** What a call gave, in a form that compares by value: a result, or the type of a trap. */
record Outcome(Object result, Class<?> trap, boolean outOfBounds) {
    /** Any exception that is not a trap fails the test. */
    static Outcome of(ThrowingSupplier<?> call) {
        try {
            return new Outcome(comparable(call.get()), null, false);
        } catch (Throwable thrown) {
            Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
            if (cause instanceof ChicoryException) {
                return new Outcome(
                        null, cause.getClass(), cause.getMessage().startsWith("out of bounds memory access"));
            }
            throw new AssertionError("not a trap", cause);
        }
    }

    private static Object comparable(Object result) {
        if (result instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        } else if (result instanceof Float value) {
            return Float.floatToRawIntBits(value);
        } else if (result instanceof Double value) {
            return Double.doubleToRawLongBits(value);
        }
        return result;
    }
}
