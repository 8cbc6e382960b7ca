package dev.scrubjay.memory.internal;

import dev.scrubjay.code.Status;
import dev.scrubjay.memory.Latency;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.UncorrectableException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/** Turns the host's accesses into word accesses, and verdicts into statuses, exceptions and listener calls. */
public final class HostBus {
    private final Machine machine;
    private final CellArray array;
    private final CleanLane lane;
    private final Latency latency;
    private final long words;
    private final int dataBits;
    private final int wordBytes;
    private final int wordShift;
    private final long bytes;
    private final boolean bigEndian;
    private final boolean throwing;
    private final long[] data;
    private final long[] mask;
    private final byte[] value = new byte[8];

    /** Whether the last access was clean. Kept apart from its status, since storing a reference costs more. */
    private boolean lastClean = true;

    private Status lastFaulty = Status.CLEAN;
    private long busyBefore;
    private long badWord;

    public HostBus(Machine machine, Blueprint blueprint) {
        this.machine = machine;
        array = machine.cells();
        words = blueprint.words();
        dataBits = blueprint.code().dataBits();
        wordBytes = dataBits % 8 == 0 ? dataBits / 8 : 0;
        wordShift = Integer.bitCount(wordBytes) == 1 ? Integer.numberOfTrailingZeros(wordBytes) : -1;
        bytes = words * wordBytes;
        bigEndian = blueprint.byteOrder().equals(ByteOrder.BIG_ENDIAN);
        throwing = blueprint.onUncorrectable() == OnUncorrectable.THROW;
        data = new long[(dataBits + 63) >>> 6];
        mask = new long[data.length];
        latency = blueprint.latency();
        lane = new CleanLane(this, blueprint, array.store());
        machine.attach(lane);
    }

    public CleanLane lane() {
        return lane;
    }

    public long readWord(long word) {
        requireNarrow(word);
        busyBefore = machine.busyNanos();
        Status status = machine.read(word, data);
        long result = data[0];
        end(status, word, true);
        return result;
    }

    public Status readWord(long word, long[] into, boolean mayThrow) {
        checked(word, into);
        busyBefore = machine.busyNanos();
        return end(machine.read(word, into), word, mayThrow);
    }

    public void writeWord(long word, long bits) {
        requireNarrow(word);
        busyBefore = machine.busyNanos();
        data[0] = bits;
        machine.write(word, data);
        end(Status.CLEAN, word, true);
    }

    public void writeWord(long word, long[] from) {
        checked(word, from);
        busyBefore = machine.busyNanos();
        machine.write(word, from);
        end(Status.CLEAN, word, true);
    }

    public void writeWordPartial(long word, long[] from, long[] selected) {
        checked(checked(word, from), selected);
        busyBefore = machine.busyNanos();
        end(machine.writePartial(word, from, selected), word, true);
    }

    public void pokeWord(long word, long[] from) {
        Arrays.fill(mask, -1L);
        machine.poke(checked(word, from), from, mask);
    }

    private void requireNarrow(long word) {
        if (word < 0 || word >= words || dataBits > 64 || !array.isOpen()) {
            array.physicalOf(word);
            throw new IllegalStateException("a word of " + dataBits + " bits does not fit a long; pass an array");
        }
    }

    /** Returns a word address, having checked it and the array for its data. */
    public long checked(long word, long[] buffer) {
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
                length + " bytes at address " + address + " are outside the memory's " + bytes + " bytes");
    }

    private long wordOf(long address) {
        return wordShift >= 0 ? address >>> wordShift : address / wordBytes;
    }

    /** Returns the lowest bit, within a word's data, of some bytes from an offset on. */
    private int bitOf(int offset, int length) {
        return 8 * (bigEndian ? wordBytes - offset - length : offset);
    }

    public long read(long address, int length, boolean mayThrow) {
        requireRange(address, length);
        long word = wordOf(address);
        int offset = (int) (address - word * wordBytes);
        if (offset + length > wordBytes || wordBytes > 8) {
            return readInPieces(address, length, mayThrow);
        }
        busyBefore = machine.busyNanos();
        Status status = machine.read(word, data);
        long result = data[0] >>> bitOf(offset, length) & (-1L >>> -(8 * length));
        end(status, word, mayThrow);
        return result;
    }

    private long readInPieces(long address, int length, boolean mayThrow) {
        busyBefore = machine.busyNanos();
        Status status = gather(address, value, 0, length, false);
        long result = 0;
        for (int i = 0; i < length; i++) {
            result = result << 8 | (value[bigEndian ? i : length - 1 - i] & 0xFF);
        }
        end(status, badWord, mayThrow);
        return result;
    }

    public void write(long address, int length, long bits) {
        requireRange(address, length);
        long word = wordOf(address);
        int offset = (int) (address - word * wordBytes);
        if (offset + length > wordBytes || wordBytes > 8) {
            writeInPieces(address, length, bits);
            return;
        }
        busyBefore = machine.busyNanos();
        if (length == wordBytes) {
            data[0] = bits;
            machine.write(word, data);
            end(Status.CLEAN, word, true);
        } else {
            data[0] = bits << bitOf(offset, length);
            mask[0] = -1L >>> -(8 * length) << bitOf(offset, length);
            end(machine.writePartial(word, data, mask), word, true);
        }
    }

    private void writeInPieces(long address, int length, long bits) {
        for (int i = 0; i < length; i++) {
            value[bigEndian ? length - 1 - i : i] = (byte) (bits >>> (8 * i));
        }
        write(address, value, 0, length, true);
    }

    public Status read(long address, byte[] into, int offset, int length, boolean mayThrow) {
        requireRun(address, into, offset, length);
        busyBefore = machine.busyNanos();
        Status status = gather(address, into, offset, length, false);
        return end(status, badWord, mayThrow);
    }

    public Status write(long address, byte[] from, int offset, int length, boolean mayThrow) {
        requireRun(address, from, offset, length);
        busyBefore = machine.busyNanos();
        Status status = scatter(address, from, offset, length, false);
        return end(status, badWord, mayThrow);
    }

    public Status peek(long address, byte[] into, int offset, int length) {
        requireRun(address, into, offset, length);
        return gather(address, into, offset, length, true);
    }

    public void poke(long address, byte[] from, int offset, int length) {
        requireRun(address, from, offset, length);
        scatter(address, from, offset, length, true);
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
            worst = note(worst, peek ? machine.peek(word, data) : machine.read(word, data), word);
            for (int i = first; i < wordBytes && done < length; i++) {
                int bit = bitOf(i, 1);
                into[offset + done++] = (byte) (data[bit >>> 6] >>> bit);
            }
        }
        return worst;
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
                machine.poke(word, data, mask);
            } else if (count == wordBytes) {
                machine.write(word, data);
            } else {
                worst = note(worst, machine.writePartial(word, data, mask), word);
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

    private Status end(Status status, long word, boolean mayThrow) {
        lastClean = true;
        lane.last = CleanLane.ON_BUS;
        if (lane.isWorthOpening() && machine.isPlain()) {
            lane.open();
        }
        if (status != Status.CLEAN || machine.hasUndelivered()) {
            endFaulty(status, word, mayThrow);
        }
        return status;
    }

    private void endFaulty(Status status, long word, boolean mayThrow) {
        long nanos = lastLatencyNanos();
        try {
            machine.deliver();
        } finally {
            // A listener may have made accesses of its own; the host asks about this one.
            lastClean = false;
            lastFaulty = status;
            lane.last = CleanLane.ON_BUS;
            busyBefore = machine.busyNanos() - nanos;
        }
        if (status == Status.UNCORRECTABLE && throwing && mayThrow) {
            throw new UncorrectableException(word, machine.nowNanos());
        }
    }

    public Status lastStatus() {
        return lastClean || lane.last != CleanLane.ON_BUS ? Status.CLEAN : lastFaulty;
    }

    public long lastLatencyNanos() {
        return switch (lane.last) {
            case CleanLane.READ -> latency.readNanos();
            case CleanLane.WRITE -> latency.writeNanos();
            case CleanLane.PARTIAL_WRITE -> latency.readModifyWriteNanos();
            default -> machine.busyNanos() - busyBefore;
        };
    }

    /** Forgets the last access, when the state has changed by other means. */
    public void forgetLast() {
        lane.last = CleanLane.ON_BUS;
        lastClean = true;
        busyBefore = machine.busyNanos();
    }

    int wordBytes() {
        return wordBytes;
    }

    long bytes() {
        return bytes;
    }
}
