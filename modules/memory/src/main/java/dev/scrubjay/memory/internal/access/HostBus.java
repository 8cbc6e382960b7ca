package dev.scrubjay.memory.internal.access;

import com.carrotsearch.hppc.BufferAllocationException;
import dev.scrubjay.code.Status;
import dev.scrubjay.memory.Latency;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.UncorrectableException;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.event.Clock;
import dev.scrubjay.memory.internal.event.EventLoop;
import dev.scrubjay.memory.internal.event.Gate;
import dev.scrubjay.memory.internal.event.Heap;
import dev.scrubjay.memory.internal.event.ListenerQueue;
import dev.scrubjay.memory.internal.observe.AccessCounts;
import dev.scrubjay.memory.internal.observe.LastAccess;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the host's accesses into word accesses, and verdicts into statuses, exceptions and listener calls. A byte
 * address here counts from the memory's base. */
public final class HostBus {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final Gate gate;
    private final WordAccess access;
    private final CellArray array;
    private final AccessCounts counts;
    private final Supplier<LastAccess> last;

    /** The record of the last access, unless each thread has its own. */
    private final @Nullable LastAccess onlyLast;

    private final ListenerQueue listeners;
    private final Clock clock;
    private final Latency latency;
    private final long words;
    private final int dataBits;
    private final int wordBytes;
    private final int wordShift;
    private final long bytes;
    private final long base;
    private final int codewordBits;
    private final boolean bigEndian;
    private final boolean throwing;
    private final long[] data;
    private final long[] mask;
    private final byte[] value = new byte[8];

    /** The first uncorrectable word of a run of bytes. */
    private long badWord;

    public HostBus(
            MemorySpec spec,
            Gate gate,
            WordAccess access,
            CellArray array,
            AccessCounts counts,
            Supplier<LastAccess> last,
            EventLoop loop) {
        this.gate = gate;
        this.access = access;
        this.array = array;
        this.counts = counts;
        this.last = last;
        onlyLast = spec.shared() ? null : last.get();
        listeners = loop.listeners();
        clock = loop.clock();
        words = spec.words();
        dataBits = spec.code().dataBits();
        wordBytes = dataBits % 8 == 0 ? dataBits / 8 : 0;
        wordShift = Integer.bitCount(wordBytes) == 1 ? Integer.numberOfTrailingZeros(wordBytes) : -1;
        bytes = words * wordBytes;
        base = spec.baseAddress();
        codewordBits = spec.code().codewordBits();
        bigEndian = spec.byteOrder().equals(ByteOrder.BIG_ENDIAN);
        throwing = spec.onUncorrectable() == OnUncorrectable.THROW;
        data = new long[(dataBits + 63) >>> 6];
        mask = new long[data.length];
        latency = spec.latency();
    }

    public long readWord(long word) {
        gate.enter();
        try {
            requireNarrow(word);
            Status status = access.read(word, data);
            long result = data[0];
            endRead(status, word, true);
            return result;
        } finally {
            gate.exit();
        }
    }

    /** Completes a read that a lane has had the controller make, and that found something. */
    long finishRead(long word, long[] read, Status status) {
        long result = read[0];
        gate.enter();
        try {
            endRead(access.readDone(word, read, status), word, true);
            return result;
        } finally {
            gate.exit();
        }
    }

    /** Calls the listeners that a lane's write has made due. */
    void finishWrite(long word) {
        gate.run(() -> end(Status.CLEAN, latency.writeNanos(), word, true));
    }

    ListenerQueue listeners() {
        return listeners;
    }

    public Status readWord(long word, long[] into, boolean mayThrow) {
        gate.enter();
        try {
            return endRead(access.read(checked(word, into), into), word, mayThrow);
        } finally {
            gate.exit();
        }
    }

    public void writeWord(long word, long bits) {
        gate.enter();
        try {
            requireNarrow(word);
            data[0] = bits;
            write(word, data);
        } finally {
            gate.exit();
        }
    }

    public void writeWord(long word, long[] from) {
        gate.enter();
        try {
            write(checked(word, from), from);
        } finally {
            gate.exit();
        }
    }

    private void write(long word, long[] from) {
        try {
            access.write(word, from);
        } catch (BufferAllocationException e) {
            throw Heap.exhausted(e);
        }
        end(Status.CLEAN, latency.writeNanos(), word, true);
    }

    public void writeWordPartial(long word, long[] from, long[] selected) {
        gate.enter();
        try {
            writePartial(checked(checked(word, from), selected), from, selected);
        } finally {
            gate.exit();
        }
    }

    private void writePartial(long word, long[] from, long[] selected) {
        try {
            end(access.writePartial(word, from, selected), latency.readModifyWriteNanos(), word, true);
        } catch (BufferAllocationException e) {
            throw Heap.exhausted(e);
        }
    }

    public void readCodeword(long word, long[] into) {
        gate.enter();
        try {
            access.readCodeword(word, checkedCodeword(word, into));
            end(Status.CLEAN, latency.readNanos(), word, false);
        } finally {
            gate.exit();
        }
    }

    public void writeCodeword(long word, long[] from) {
        gate.enter();
        try {
            access.writeCodeword(word, checkedCodeword(word, from));
            end(Status.CLEAN, latency.writeNanos(), word, false);
        } catch (BufferAllocationException e) {
            throw Heap.exhausted(e);
        } finally {
            gate.exit();
        }
    }

    private long[] checkedCodeword(long word, long[] codeword) {
        array.physicalOf(word);
        if (codeword.length < (codewordBits + 63) >>> 6) {
            throw new IllegalArgumentException("a codeword of " + codewordBits + " bits needs an array of "
                    + ((codewordBits + 63) >>> 6) + " longs, not " + codeword.length);
        }
        return codeword;
    }

    public Status peekWord(long word, long[] into) {
        return gate.call(() -> access.peek(checked(word, into), into));
    }

    public void pokeWord(long word, long[] from) {
        gate.run(() -> {
            Arrays.fill(mask, -1L);
            access.poke(checked(word, from), from, mask);
        });
    }

    public void initialise() {
        gate.run(() -> {
            access.initialise();
            end(Status.CLEAN, 0, 0, false);
        });
    }

    private void requireNarrow(long word) {
        if (word < 0 || word >= words || dataBits > 64 || !array.isOpen()) {
            array.physicalOf(word);
            throw new IllegalStateException("a word of " + dataBits + " bits does not fit a long; pass an array");
        }
    }

    /** Returns a word address, having checked it and the array for its data. */
    private long checked(long word, long[] buffer) {
        array.physicalOf(word);
        if (buffer.length < data.length) {
            throw new IllegalArgumentException("a word of " + dataBits + " bits needs an array of " + data.length
                    + " longs, not " + buffer.length);
        }
        return word;
    }

    void requireRange(long address, long length) {
        if (address < 0 || length > bytes - address || wordBytes == 0 || !array.isOpen()) {
            throw refusal(address, length);
        }
    }

    private RuntimeException refusal(long address, long length) {
        array.requireOpen();
        if (wordBytes == 0) {
            return new IllegalStateException("words of " + dataBits + " bits have no byte addresses; use word access");
        }
        return new IndexOutOfBoundsException(
                length + " bytes at address " + nameOf(address) + " are outside the memory's " + extent());
    }

    /** Returns an address as the host gave it. */
    String nameOf(long address) {
        return base == 0 ? Long.toString(address) : "0x" + Long.toHexString(base + address);
    }

    String extent() {
        return bytes + " bytes" + (base == 0 ? "" : " from " + nameOf(0));
    }

    private long wordOf(long address) {
        return wordShift >= 0 ? address >>> wordShift : address / wordBytes;
    }

    /** Returns the lowest bit, within a word's data, of some bytes from an offset on. */
    private int bitOf(int offset, int length) {
        return 8 * (bigEndian ? wordBytes - offset - length : offset);
    }

    public long read(long address, int length, boolean mayThrow) {
        gate.enter();
        try {
            requireRange(address, length);
            long word = wordOf(address);
            int offset = (int) (address - word * wordBytes);
            if (offset + length > wordBytes || wordBytes > 8) {
                return readInPieces(address, length, mayThrow);
            }
            Status status = access.read(word, data);
            long result = data[0] >>> bitOf(offset, length) & (-1L >>> -(8 * length));
            endRead(status, word, mayThrow);
            return result;
        } finally {
            gate.exit();
        }
    }

    private long readInPieces(long address, int length, boolean mayThrow) {
        long busyBefore = counts.busyNanos();
        Status status = gather(address, value, 0, length, false);
        long result = 0;
        for (int i = 0; i < length; i++) {
            result = result << 8 | (value[bigEndian ? i : length - 1 - i] & 0xFF);
        }
        end(status, counts.busyNanos() - busyBefore, badWord, mayThrow);
        return result;
    }

    public void write(long address, int length, long bits) {
        gate.enter();
        try {
            requireRange(address, length);
            long word = wordOf(address);
            int offset = (int) (address - word * wordBytes);
            if (offset + length > wordBytes || wordBytes > 8) {
                writeInPieces(address, length, bits);
            } else if (length == wordBytes) {
                data[0] = bits;
                write(word, data);
            } else {
                data[0] = bits << bitOf(offset, length);
                mask[0] = -1L >>> -(8 * length) << bitOf(offset, length);
                writePartial(word, data, mask);
            }
        } finally {
            gate.exit();
        }
    }

    private void writeInPieces(long address, int length, long bits) {
        for (int i = 0; i < length; i++) {
            value[bigEndian ? length - 1 - i : i] = (byte) (bits >>> (8 * i));
        }
        write(address, value, 0, length, true);
    }

    public Status read(long address, byte[] into, int offset, int length, boolean mayThrow) {
        gate.enter();
        try {
            requireRun(address, into, offset, length);
            long busyBefore = counts.busyNanos();
            Status status = gather(address, into, offset, length, false);
            return end(status, counts.busyNanos() - busyBefore, badWord, mayThrow);
        } finally {
            gate.exit();
        }
    }

    public Status write(long address, byte[] from, int offset, int length, boolean mayThrow) {
        gate.enter();
        try {
            requireRun(address, from, offset, length);
            long busyBefore = counts.busyNanos();
            Status status = scatter(address, from, offset, length, false);
            return end(status, counts.busyNanos() - busyBefore, badWord, mayThrow);
        } catch (BufferAllocationException e) {
            throw Heap.exhausted(e);
        } finally {
            gate.exit();
        }
    }

    public Status peek(long address, byte[] into, int offset, int length) {
        return gate.call(() -> {
            requireRun(address, into, offset, length);
            return gather(address, into, offset, length, true);
        });
    }

    public void poke(long address, byte[] from, int offset, int length) {
        gate.run(() -> {
            requireRun(address, from, offset, length);
            scatter(address, from, offset, length, true);
        });
    }

    private void requireRun(long address, byte[] buffer, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, buffer.length);
        requireRange(address, length);
    }

    private Status gather(long address, byte[] into, int offset, int length, boolean peek) {
        Status worst = Status.CLEAN;
        long word = wordOf(address);
        int first = (int) (address - word * wordBytes);
        for (int done = 0; done < length; word++, first = 0) {
            worst = note(worst, peek ? access.peek(word, data) : access.read(word, data), word);
            if (first == 0 && length - done >= wordBytes && wordBytes % 4 == 0) {
                spill(into, offset + done);
                done += wordBytes;
                continue;
            }
            for (int i = first; i < wordBytes && done < length; i++) {
                int bit = bitOf(i, 1);
                into[offset + done++] = (byte) (data[bit >>> 6] >>> bit);
            }
        }
        return worst;
    }

    /** Copies a whole word's data, four bytes at a time. */
    private void spill(byte[] into, int offset) {
        for (int i = 0; i < wordBytes; i += 4) {
            int bit = bitOf(i, 4);
            int four = (int) (data[bit >>> 6] >>> bit);
            INTS.set(into, offset + i, bigEndian ? Integer.reverseBytes(four) : four);
        }
    }

    private Status scatter(long address, byte[] from, int offset, int length, boolean poke) {
        Status worst = Status.CLEAN;
        long word = wordOf(address);
        int first = (int) (address - word * wordBytes);
        for (int done = 0; done < length; word++, first = 0) {
            int count = Math.min(wordBytes - first, length - done);
            Arrays.fill(data, 0);
            Arrays.fill(mask, 0);
            for (int i = first; i < first + count; i++) {
                int bit = bitOf(i, 1);
                data[bit >>> 6] |= (from[offset + done++] & 0xFFL) << bit;
                mask[bit >>> 6] |= 0xFFL << bit;
            }
            if (poke) {
                access.poke(word, data, mask);
            } else if (count == wordBytes) {
                access.write(word, data);
            } else {
                worst = note(worst, access.writePartial(word, data, mask), word);
            }
        }
        return worst;
    }

    private Status note(Status worst, Status status, long word) {
        if (status == Status.UNCORRECTABLE && worst != status) {
            badWord = word;
        }
        return worst.worst(status);
    }

    private Status endRead(Status status, long word, boolean mayThrow) {
        return end(status, status == Status.CLEAN ? latency.readNanos() : latency.correctedReadNanos(), word, mayThrow);
    }

    private Status end(Status status, long nanos, long word, boolean mayThrow) {
        if (status == Status.CLEAN && !listeners.anyDue()) {
            (onlyLast != null ? onlyLast : last.get()).setClean(nanos);
        } else {
            endFaulty(status, nanos, word, mayThrow);
        }
        return status;
    }

    private void endFaulty(Status status, long nanos, long word, boolean mayThrow) {
        last.get().set(status, nanos);
        try {
            listeners.run();
        } finally {
            // A listener may have made accesses of its own; the host asks about this one.
            last.get().set(status, nanos);
        }
        if (status == Status.UNCORRECTABLE && throwing && mayThrow) {
            throw new UncorrectableException(word, clock.now());
        }
    }

    int wordBytes() {
        return wordBytes;
    }

    long base() {
        return base;
    }

    long bytes() {
        return bytes;
    }
}
