package dev.scrubjay.memory.internal;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.internal.FullWordCode;
import dev.scrubjay.code.internal.HalfWordCode;
import dev.scrubjay.store.internal.PagedStore;
import dev.scrubjay.store.internal.WordStore;
import java.nio.ByteOrder;
import net.openhft.chronicle.bytes.BytesStore;
import org.jspecify.annotations.Nullable;

/**
 * The standard controller's work on a clean word, with the layers between host and page folded into one: load, compute
 * the check bits with the code, compare. It takes plain longs and 32- or 64-bit words. Whatever is not clean or not
 * plain goes to the {@link HostBus} and through the layers, which give the same results, only later.
 *
 * <p>The lane is shut by anything that could make a clean access more than that, and opened by the bus when all is plain.
 */
public final class CleanLane {
    private static final int PAGE_SHIFT = PagedStore.MIN_PAGE_SHIFT;
    private static final int PAGE_MASK = (1 << PAGE_SHIFT) - 1;

    /** What the last access was. */
    static final int ON_BUS = 0;

    static final int READ = 1;
    static final int WRITE = 2;
    static final int PARTIAL_WRITE = 3;

    private final HostBus bus;
    private final @Nullable BytesStore<?, ?>[] pages;
    private final @Nullable FullWordCode wide;
    private final @Nullable HalfWordCode narrow;
    private final long words;
    private final int stride;
    private final int checkMask;

    /** XORed into a byte address to number a word's bytes from its low end. */
    private final int byteFlip;

    /** The words that the lane takes: all or none. */
    private long open;

    long reads;
    long writes;
    long partialWrites;
    int last;

    CleanLane(HostBus bus, Blueprint blueprint, WordStore store) {
        this.bus = bus;
        Code code = blueprint.code();
        int bits = blueprint.layout().cellsPerWord() * blueprint.layout().bitsPerCell();
        wide = code instanceof FullWordCode full && bits <= 72 ? full : null;
        narrow = code instanceof HalfWordCode half && code.dataBits() == 32 && bits > 32 && bits <= 48 ? half : null;
        pages = store instanceof PagedStore paged ? paged.smallPages() : new BytesStore<?, ?>[0];
        words = pages.length > 0 && (wide != null || narrow != null) ? blueprint.words() : 0;
        stride = (bits + 7) >>> 3;
        checkMask = (int) (-1L >>> -(bits - code.dataBits()));
        byteFlip = blueprint.byteOrder().equals(ByteOrder.BIG_ENDIAN) ? 7 : 0;
    }

    boolean isWorthOpening() {
        return open != words;
    }

    void open() {
        open = words;
    }

    void shut() {
        open = 0;
    }

    private @Nullable BytesStore<?, ?> pageOf(long word) {
        return word >= 0 && word < open ? pages[(int) (word >>> PAGE_SHIFT)] : null;
    }

    private int offsetOf(long word) {
        return ((int) word & PAGE_MASK) * stride;
    }

    /** Returns the data of a 32-bit word, or -1 unless it is here and clean. */
    private long loadNarrow(HalfWordCode code, long word) {
        BytesStore<?, ?> page = pageOf(word);
        if (page == null) {
            return -1;
        }
        long cells = page.readLong(offsetOf(word));
        return code.checksOf((int) cells) == ((int) (cells >>> 32) & checkMask) ? cells & 0xFFFFFFFFL : -1;
    }

    private boolean isClean(FullWordCode code, BytesStore<?, ?> page, long word, long data) {
        return (byte) (code.checksOf(data) ^ page.readByte(offsetOf(word) + 8L)) == 0;
    }

    /** Returns false, having done nothing, unless the word is here. */
    private boolean store(long word, long data) {
        BytesStore<?, ?> page = pageOf(word);
        if (page == null) {
            return false;
        }
        long at = offsetOf(word);
        if (narrow != null) {
            int checks = narrow.checksOf((int) data);
            page.writeInt(at, (int) data);
            if (stride == 5) {
                page.writeByte(at + 4, (byte) checks);
            } else {
                page.writeShort(at + 4, (short) checks);
            }
        } else if (wide != null) {
            int checks = wide.checksOf(data);
            page.writeLong(at, data);
            page.writeByte(at + 8, (byte) checks);
        }
        return true;
    }

    public long readWord(long word) {
        if (narrow != null) {
            long data = loadNarrow(narrow, word);
            return data >= 0 ? counted(data) : bus.readWord(word);
        }
        BytesStore<?, ?> page = pageOf(word);
        if (page != null && wide != null) {
            long data = page.readLong(offsetOf(word));
            if (isClean(wide, page, word, data)) {
                return counted(data);
            }
        }
        return bus.readWord(word);
    }

    private long counted(long data) {
        reads++;
        last = READ;
        return data;
    }

    public void writeWord(long word, long data) {
        if (store(word, data)) {
            writes++;
            last = WRITE;
        } else {
            bus.writeWord(word, data);
        }
    }

    /** Returns 1, 2, 4 or 8 bytes in the low bits; the caller drops those above. */
    public long read(long address, int length) {
        if ((address & (length - 1)) == 0) {
            if (narrow != null) {
                long data = length <= 4 ? loadNarrow(narrow, address >> 2) : -1;
                if (data >= 0) {
                    return counted(data >>> shift(address, length, 4));
                }
            } else if (wide != null) {
                BytesStore<?, ?> page = pageOf(address >> 3);
                if (page != null) {
                    long data = page.readLong(offsetOf(address >> 3));
                    if (isClean(wide, page, address >> 3, data)) {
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
        if (length == wordBytes
                && (address & (length - 1)) == 0
                && store(length == 4 ? address >> 2 : address >> 3, value)) {
            writes++;
            last = WRITE;
        } else if (length >= wordBytes || (address & (length - 1)) != 0 || !merge(address, length, value, wordBytes)) {
            bus.write(address, length, value);
        }
    }

    private boolean merge(long address, int length, long value, int wordBytes) {
        long word = narrow != null ? address >> 2 : address >> 3;
        BytesStore<?, ?> page = pageOf(word);
        if (page == null) {
            return false;
        }
        long data = narrow != null ? loadNarrow(narrow, word) : page.readLong(offsetOf(word));
        if (wide != null ? !isClean(wide, page, word, data) : data < 0) {
            return false;
        }
        int shift = shift(address, length, wordBytes);
        partialWrites++;
        last = PARTIAL_WRITE;
        return store(word, data ^ ((data ^ value << shift) & (-1L >>> -(8 * length) << shift)));
    }
}
