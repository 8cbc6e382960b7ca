package dev.scrubjay.memory.internal.spi.bridge;

import dev.scrubjay.code.Status;
import dev.scrubjay.input.InputException;
import dev.scrubjay.store.internal.NativeMemory;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/**
 * What one call from C takes and gives. Crossing into Java costs more than an access, so a call crosses once: it is a
 * static method of a frame and some longs, and all else passes through a header and a buffer that both sides can address. A thread
 * has a frame for each call that it is within, so threads and callbacks never share one.
 */
public final class Frame {
    /** The most bytes that one call takes. */
    private static final int MAX_INPUT = 1 << 26;

    // The fields of the header, as struct scrubjay_bridge_header has them.
    private static final int STATUS = 0;
    private static final int LATENCY = 1;
    private static final int INPUT_LENGTH = 2;
    private static final int OUTPUT_LENGTH = 3;
    private static final int CAPACITY = 4;
    private static final int VALUE = 5;
    private static final int IS_FIRST = 6;
    private static final int ARGUMENTS = 7;

    // The failures, as scrubjay.h numbers them.
    private static final int BAD_HANDLE = -1;
    private static final int BAD_ADDRESS = -2;
    private static final int BAD_INPUT = -3;
    private static final int IO_FAILED = -4;
    private static final int BAD_STATE = -5;
    private static final int OUT_OF_MEMORY = -7;
    private static final int INTERNAL = -8;
    private static final int CANCELLED = -9;

    private static final AtomicReference<Frame> FIRST = new AtomicReference<>();

    /** The address of the header, which C owns. A buffer's checks of bounds would be a tenth of an access. */
    private final long header;

    private ByteBuffer data = allocate(1 << 12);
    private byte[] bytes = new byte[64];
    private long[] limbs = new long[1];

    public Frame(long header) {
        this.header = header;
        set(CAPACITY, data.capacity());
        set(IS_FIRST, FIRST.compareAndSet(null, this) ? 1 : 0);
    }

    /**
     * Returns the process's first frame, which for most hosts is the only one. Even this one parameter is a twentieth of an
     * access, so a call may have an overload with none, which C uses for that frame.
     */
    public static Frame first() {
        return Objects.requireNonNull(FIRST.getPlain());
    }

    private static ByteBuffer allocate(int size) {
        return ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
    }

    private long get(int field) {
        return NativeMemory.readLong(header + Long.BYTES * (long) field);
    }

    private void set(int field, long value) {
        NativeMemory.writeLong(header + Long.BYTES * (long) field, value);
    }

    /** Returns the data buffer, having replaced it if it has no room for an input of this length. */
    public ByteBuffer room(long length) {
        reserve(checked(length));
        return data;
    }

    /** Returns a class of calls, from the loader that this bridge came from. */
    public Class<?> calls(String name) throws ClassNotFoundException {
        return Class.forName(name, true, Frame.class.getClassLoader());
    }

    /** Makes a failure the result of the call. The text is the exception's class, ": " and its message. */
    public void explain(Throwable thrown) {
        set(STATUS, statusOf(thrown));
        giveText(thrown.toString());
    }

    private static int statusOf(Throwable thrown) {
        if (thrown instanceof Handles.NoSuchHandleException) {
            return BAD_HANDLE;
        } else if (thrown instanceof IndexOutOfBoundsException) {
            return BAD_ADDRESS;
        } else if (thrown instanceof IllegalArgumentException) {
            return BAD_INPUT;
        } else if (thrown instanceof CancellationException) {
            return CANCELLED;
        } else if (thrown instanceof UncheckedIOException) {
            return IO_FAILED;
        } else if (thrown instanceof IllegalStateException || thrown instanceof UnsupportedOperationException) {
            return BAD_STATE;
        }
        return thrown instanceof OutOfMemoryError ? OUT_OF_MEMORY : INTERNAL;
    }

    private static int checked(long length) {
        if (length < 0 || length > MAX_INPUT) {
            throw new InputException("an access has at most " + MAX_INPUT + " bytes; split it");
        }
        return (int) length;
    }

    private void reserve(int length) {
        if (length > data.capacity()) {
            data = allocate(Math.max(length, 2 * Integer.highestOneBit(length - 1)));
            set(CAPACITY, data.capacity());
        }
    }

    /** Returns one of the call's longs. JNI takes some nanoseconds for each parameter, so an access has none but this. */
    public long argument(int index) {
        return get(ARGUMENTS + index);
    }

    public int inputLength() {
        return (int) get(INPUT_LENGTH);
    }

    /** Returns the frame's own array, with room for a length. */
    public byte[] bytes(long length) {
        if (checked(length) > bytes.length) {
            bytes = new byte[(int) length];
        }
        return bytes;
    }

    /** Returns the frame's own array, of just so many longs. */
    public long[] limbs(int count) {
        if (count != limbs.length) {
            limbs = new long[count];
        }
        return limbs;
    }

    /** Returns the array of {@link #bytes}, which begins with the input. */
    public byte[] takeBytes() {
        byte[] array = bytes(inputLength());
        data.get(0, array, 0, inputLength());
        return array;
    }

    /** Fills an array from the input, taken as 64-bit numbers, from one of them on. */
    public long[] takeLongs(int first, long[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = data.getLong(Long.BYTES * (first + i));
        }
        return into;
    }

    /** Returns the input as 32-bit numbers. */
    public int[] takeInts() {
        return IntStream.range(0, inputLength() / Integer.BYTES)
                .map(i -> data.getInt(Integer.BYTES * i))
                .toArray();
    }

    /** Returns the input, from a byte on, as UTF-8 text. */
    public String takeText(long first) {
        return new String(takeBytes(), (int) first, inputLength() - (int) first, StandardCharsets.UTF_8);
    }

    /** Returns the first bytes of the input as an absolute path. */
    public Path takePath(long length) {
        byte[] name = takeBytes();
        try {
            String text = new String(name, 0, (int) length, StandardCharsets.UTF_8);
            if (text.indexOf('\uFFFD') < 0) {
                return Path.of(text);
            }
        } catch (InvalidPathException e) {
            // The locale cannot spell it, but a URI carries the bytes as they are.
        }
        String escaped = HexFormat.of().withPrefix("%").formatHex(name, 1, (int) length);
        return Path.of(URI.create("file:///" + escaped.replace("%2f", "/")));
    }

    /** Sets the call's status, which is otherwise clean. */
    public void verdict(Status status) {
        if (status != Status.CLEAN) {
            set(STATUS, status == Status.CORRECTED ? 1 : 2);
        }
    }

    /** Sets the latency of an access. It must be the last thing that a call does, since C takes it as the sign of success. */
    public void latency(long nanos) {
        set(LATENCY, nanos);
    }

    public void give(long value) {
        set(VALUE, value);
    }

    public void giveLongs(long... values) {
        reserve(Math.multiplyExact(Long.BYTES, values.length));
        for (int i = 0; i < values.length; i++) {
            data.putLong(Long.BYTES * i, values[i]);
        }
        set(OUTPUT_LENGTH, (long) Long.BYTES * values.length);
    }

    public void giveBytes(byte[] from, int length) {
        reserve(length);
        data.put(0, from, 0, length);
        set(OUTPUT_LENGTH, length);
    }

    public void giveText(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        giveBytes(encoded, encoded.length);
    }
}
