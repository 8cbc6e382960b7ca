package dev.scrubjay.memory.internal.access;

import dev.scrubjay.code.CheckFunction;
import dev.scrubjay.code.Code;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.array.Bits;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.event.Gate;
import dev.scrubjay.memory.internal.observe.AccessCounts;
import dev.scrubjay.memory.internal.observe.LastAccess;
import dev.scrubjay.store.internal.PagedStore;
import java.lang.ref.Reference;
import java.nio.ByteOrder;
import net.openhft.chronicle.bytes.BytesStore;
import org.jspecify.annotations.Nullable;

/**
 * A clean access with the layers between host and page folded into one: load, compute the check bits, compare. It serves
 * any controller that {@linkplain Controller#passesThrough passes through} and any code of 32- or 64-bit words that has
 * a {@link CheckFunction}. Whatever is not clean goes to the {@link HostBus}, which gives the same results, only later.
 *
 * <p>The {@link Gate} shuts the lane for every other call, and opens it again afterwards if all is still plain.
 */
// An access that throws has nothing left to touch, so the fences need no finally.
@SuppressWarnings("ReachabilityFenceUsage")
public final class CleanLane {
    private static final int PAGE_SHIFT = PagedStore.MIN_PAGE_SHIFT;
    private static final int PAGE_MASK = (1 << PAGE_SHIFT) - 1;

    private static final int CLAIM_TRIES = 64;

    private final HostBus bus;
    private final Gate gate;
    private final AccessCounts counts;
    private final LastAccess last;
    private final @Nullable CheckFunction wide;
    private final @Nullable CheckFunction narrow;
    private final long words;
    private final int stride;
    private final int checkMask;
    private final long readNanos;
    private final long writeNanos;
    private final long partialWriteNanos;

    /** XORed into a byte address to number a word's bytes from its low end. */
    private final int byteFlip;

    private @Nullable BytesStore<?, ?>[] pages = {};

    public CleanLane(
            MemorySpec spec,
            HostBus bus,
            Gate gate,
            WordAccess access,
            CellArray array,
            AccessCounts counts,
            LastAccess last) {
        this.bus = bus;
        this.gate = gate;
        this.counts = counts;
        this.last = last;
        Code code = spec.code();
        int bits = spec.layout().cellsPerWord() * spec.layout().bitsPerCell();
        checkMask = (int) ((1L << Math.min(32, code.codewordBits() - code.dataBits())) - 1);
        boolean isWide = code.dataBits() == 64 && bits > 64 && bits <= 72;
        boolean isNarrow = code.dataBits() == 32 && bits > 32 && bits <= 48;
        CheckFunction checks = isWide || isNarrow
                ? code.checkFunction()
                        .filter(claimed -> agrees(code, claimed, checkMask))
                        .orElse(null)
                : null;
        wide = isWide ? checks : null;
        narrow = isNarrow ? checks : null;
        words = spec.words();
        stride = (bits + 7) >>> 3;
        readNanos = spec.latency().readNanos();
        writeNanos = spec.latency().writeNanos();
        partialWriteNanos = spec.latency().readModifyWriteNanos();
        byteFlip = spec.byteOrder().equals(ByteOrder.BIG_ENDIAN) ? 7 : 0;
        if (checks != null
                && array.store().smallPages().length > 0
                && array.controller().passesThrough()) {
            gate.offerLane(() -> access.isPlain() && use(array.store().smallPages()));
        }
    }

    private static boolean agrees(Code code, CheckFunction claimed, int mask) {
        long[] data = code.newData();
        long[] codeword = code.newCodeword();
        for (int i = 0; i < CLAIM_TRIES; i++) {
            Bits.fillRandom(data, code.dataBits(), 0, i);
            code.encode(data, codeword);
            long checks = claimed.checksOf(data[0]) & mask;
            boolean same = code.dataBits() == 64
                    ? codeword[0] == data[0] && codeword[1] == checks
                    : codeword[0] == (data[0] | checks << 32);
            if (!same) {
                return false;
            }
        }
        return true;
    }

    private boolean use(@Nullable BytesStore<?, ?>[] directory) {
        if (directory != pages) {
            pages = directory;
        }
        return true;
    }

    /** Lets go of the pages, so that they can be freed. */
    public void close() {
        use(new BytesStore<?, ?>[0]);
    }

    /** Returns a word's page if the lane is open and the page is made. The caller keeps the directory reachable. */
    private @Nullable BytesStore<?, ?> pageOf(@Nullable BytesStore<?, ?>[] directory, long word) {
        int index = (int) (word >>> PAGE_SHIFT);
        return word >= 0 && word < words && index < directory.length ? directory[index] : null;
    }

    private int offsetOf(long word) {
        return ((int) word & PAGE_MASK) * stride;
    }

    /** Returns the data of a 32-bit word, or -1 unless it is here and clean. */
    private long loadNarrow(CheckFunction code, long word) {
        @Nullable BytesStore<?, ?>[] directory = pages;
        BytesStore<?, ?> page = pageOf(directory, word);
        if (page == null) {
            return -1;
        }
        long cells = page.readLong(offsetOf(word));
        Reference.reachabilityFence(directory);
        return ((code.checksOf(cells) ^ (int) (cells >>> 32)) & checkMask) == 0 ? cells & 0xFFFFFFFFL : -1;
    }

    /** Returns whether a 64-bit word is clean. This is the last use of its page, until which the directory is kept. */
    private boolean isClean(CheckFunction code, Object directory, BytesStore<?, ?> page, long word, long data) {
        byte stored = page.readByte(offsetOf(word) + 8L);
        Reference.reachabilityFence(directory);
        return ((code.checksOf(data) ^ stored) & checkMask) == 0;
    }

    /** Returns false, having done nothing, unless the word is here. */
    private boolean store(long word, long data) {
        @Nullable BytesStore<?, ?>[] directory = pages;
        BytesStore<?, ?> page = pageOf(directory, word);
        if (page == null) {
            return false;
        }
        long at = offsetOf(word);
        if (narrow != null) {
            int checks = narrow.checksOf(data) & checkMask;
            page.writeInt(at, (int) data);
            if (stride == 5) {
                page.writeByte(at + 4, (byte) checks);
            } else {
                page.writeShort(at + 4, (short) checks);
            }
        } else if (wide != null) {
            int checks = wide.checksOf(data) & checkMask;
            page.writeLong(at, data);
            page.writeByte(at + 8, (byte) checks);
        }
        Reference.reachabilityFence(directory);
        return true;
    }

    public long readWord(long word) {
        if (gate.isLaneOpen()) {
            if (narrow != null) {
                long data = loadNarrow(narrow, word);
                if (data >= 0) {
                    return counted(data);
                }
            } else if (wide != null) {
                @Nullable BytesStore<?, ?>[] directory = pages;
                BytesStore<?, ?> page = pageOf(directory, word);
                if (page != null) {
                    long data = page.readLong(offsetOf(word));
                    if (isClean(wide, directory, page, word, data)) {
                        return counted(data);
                    }
                }
            }
        }
        return bus.readWord(word);
    }

    private long counted(long data) {
        counts.reads++;
        last.setClean(readNanos);
        return data;
    }

    public void writeWord(long word, long data) {
        if (gate.isLaneOpen() && store(word, data)) {
            countWrite();
        } else {
            bus.writeWord(word, data);
        }
    }

    private void countWrite() {
        counts.writes++;
        last.setClean(writeNanos);
    }

    /** Returns 1, 2, 4 or 8 bytes in the low bits; the caller drops those above. */
    public long read(long address, int length) {
        if ((address & (length - 1)) == 0 && gate.isLaneOpen()) {
            if (narrow != null) {
                long data = length <= 4 ? loadNarrow(narrow, address >> 2) : -1;
                if (data >= 0) {
                    return counted(data >>> shift(address, length, 4));
                }
            } else if (wide != null) {
                @Nullable BytesStore<?, ?>[] directory = pages;
                BytesStore<?, ?> page = pageOf(directory, address >> 3);
                if (page != null) {
                    long data = page.readLong(offsetOf(address >> 3));
                    if (isClean(wide, directory, page, address >> 3, data)) {
                        return counted(data >>> shift(address, length, 8));
                    }
                }
            }
        }
        return bus.read(address, length, true);
    }

    /** Returns the lowest bit of an aligned value within its word. */
    private int shift(long address, int length, int wordBytes) {
        return 8 * (((int) address ^ byteFlip) & (wordBytes - length));
    }

    /** Writes 1, 2, 4 or 8 bytes. */
    public void write(long address, int length, long value) {
        int wordBytes = narrow != null ? 4 : 8;
        boolean fits = length <= wordBytes && (address & (length - 1)) == 0 && gate.isLaneOpen();
        if (fits && length == wordBytes && store(length == 4 ? address >> 2 : address >> 3, value)) {
            countWrite();
        } else if (!fits || length == wordBytes || !merge(address, length, value, wordBytes)) {
            bus.write(address, length, value);
        }
    }

    private boolean merge(long address, int length, long value, int wordBytes) {
        long word = narrow != null ? address >> 2 : address >> 3;
        @Nullable BytesStore<?, ?>[] directory = pages;
        BytesStore<?, ?> page = pageOf(directory, word);
        if (page == null) {
            return false;
        }
        long data = narrow != null ? loadNarrow(narrow, word) : page.readLong(offsetOf(word));
        if (wide != null ? !isClean(wide, directory, page, word, data) : data < 0) {
            return false;
        }
        int shift = shift(address, length, wordBytes);
        counts.partialWrites++;
        last.setClean(partialWriteNanos);
        return store(word, data ^ ((data ^ value << shift) & (-1L >>> -(8 * length) << shift)));
    }
}
