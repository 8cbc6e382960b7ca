package dev.scrubjay.memory;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The configuration of an {@link EccMemory}. A code and a size are required. One builder can build many memories. */
public final class MemoryBuilder {

    private @Nullable Code code;
    private long words = -1;
    private long bytes = -1;
    private long baseAddress;
    private @Nullable Integer bitsPerCell;
    private LevelMap levelMap = LevelMap.BINARY;
    private int interleave = 1;
    private @Nullable Integer wordsPerRow;
    private int banks = 1;
    private double columnPitch = 0.755;
    private double rowPitch = 0.755;
    private int spareWords;
    private ControllerFactory controller = StandardController.defaults();
    private OnUncorrectable onUncorrectable = OnUncorrectable.THROW;
    private ScrubPolicy scrub = ScrubPolicies.none();
    private final List<FaultModel> faults = new ArrayList<>();
    private PowerUp powerUp = PowerUp.ZEROS;
    private Storage storage = Storage.PAGED;
    private ByteOrder byteOrder = ByteOrder.LITTLE_ENDIAN;
    private Latency latency = Latency.DEFAULT;
    private int logCapacity = 1024;
    private boolean groundTruth;
    private boolean shared;
    private long seed = 1;

    MemoryBuilder() {}

    /** Sets the code by name, such as {@code hsiao:64}. */
    public MemoryBuilder code(String name) {
        return code(Codes.parse(name));
    }

    /** Sets the code. */
    public MemoryBuilder code(Code value) {
        code = Objects.requireNonNull(value);
        return this;
    }

    /**
     * Sets no code, so that a word is just so many bits of cells, for a host that brings its own ECC logic and uses
     * {@link EccMemory#readCodeword} and {@link EccMemory#writeCodeword}. It is the code {@code none} of that width.
     */
    public MemoryBuilder rawCells(int codewordBits) {
        return code("none:" + inRange(codewordBits, 1, Code.MAX_LONG_DATA_BITS, "the bits of a codeword"));
    }

    /** Sets the size in words, 1 to 2^40. */
    public MemoryBuilder words(long count) {
        words = inRange(count, 1, Layout.MAX_WORDS, "words");
        bytes = -1;
        return this;
    }

    /** Sets the size in bytes of data, which must be whole words. */
    public MemoryBuilder bytes(long count) {
        bytes = inRange(count, 1, Layout.MAX_WORDS * Code.MAX_LONG_DATA_BITS / 8, "bytes");
        words = -1;
        return this;
    }

    /**
     * Sets the address of the first byte, taken as unsigned. The default is 0. Words still count from 0, as in the log and
     * the injector.
     */
    public MemoryBuilder baseAddress(long address) {
        baseAddress = address;
        return this;
    }

    /** Sets the bits in a cell, 1 to 4. The default is what the code was designed for. */
    public MemoryBuilder bitsPerCell(int bits) {
        bitsPerCell = (int) inRange(bits, 1, 4, "bits per cell");
        return this;
    }

    /** Sets how levels stand for bits. The default is binary. */
    public MemoryBuilder levelMap(LevelMap map) {
        levelMap = Objects.requireNonNull(map);
        return this;
    }

    /** Sets how many words share neighbouring columns. The default is 1. */
    public MemoryBuilder interleave(int ways) {
        interleave = (int) inRange(ways, 1, Layout.MAX_WORDS_PER_ROW, "interleave");
        return this;
    }

    /** Sets the words in a row, a multiple of the interleave. The default is the least such multiple from 16 up. */
    public MemoryBuilder wordsPerRow(int count) {
        wordsPerRow = count;
        return this;
    }

    /** Sets the number of banks, across whose edges no strike reaches. The default is 1. */
    public MemoryBuilder banks(int count) {
        banks = count;
        return this;
    }

    /** Sets the distances between neighbouring columns and rows. The default is 0.755 µm, a square 65 nm SRAM cell. */
    public MemoryBuilder cellPitchMicrons(double betweenColumns, double betweenRows) {
        columnPitch = betweenColumns;
        rowPitch = betweenRows;
        return this;
    }

    /** Adds spare words after the last, for a controller that uses them. The default is none. */
    public MemoryBuilder spareWords(int count) {
        spareWords = (int) inRange(count, 0, 1 << 24, "spare words");
        return this;
    }

    /** Sets the controller. The default is {@link StandardController#defaults()}. */
    public MemoryBuilder controller(ControllerFactory factory) {
        controller = Objects.requireNonNull(factory);
        return this;
    }

    /** Sets what an access to an uncorrectable word does. The default is to throw. */
    public MemoryBuilder onUncorrectable(OnUncorrectable choice) {
        onUncorrectable = Objects.requireNonNull(choice);
        return this;
    }

    /** Sets the scrub policy. The default is none. */
    public MemoryBuilder scrub(ScrubPolicy policy) {
        scrub = Objects.requireNonNull(policy);
        return this;
    }

    /** Sets the scrub policy to a patrol that visits every word once in a period. */
    public MemoryBuilder patrolEvery(Duration period) {
        return scrub(ScrubPolicies.patrol(period));
    }

    /** Adds a source of faults, which acts as the clock moves. */
    public MemoryBuilder addFaults(FaultModel model) {
        faults.add(Objects.requireNonNull(model));
        return this;
    }

    /** Takes away every source of faults, as from a builder that {@link MemorySpec#toBuilder} gave. */
    public MemoryBuilder clearFaults() {
        faults.clear();
        return this;
    }

    /** Sets the first contents. The default is zeros. */
    public MemoryBuilder powerUp(PowerUp contents) {
        powerUp = Objects.requireNonNull(contents);
        return this;
    }

    /** Sets how cells are held. The default is in pages. */
    public MemoryBuilder storage(Storage kind) {
        storage = Objects.requireNonNull(kind);
        return this;
    }

    /**
     * Sets whether the lowest address is the lowest byte (the default) or the highest, both of a value and of a word's
     * data.
     */
    public MemoryBuilder byteOrder(ByteOrder order) {
        byteOrder = Objects.requireNonNull(order);
        return this;
    }

    /** Sets the latencies. The default is {@link Latency#DEFAULT}. */
    public MemoryBuilder latency(Latency value) {
        latency = Objects.requireNonNull(value);
        return this;
    }

    /** Sets how many entries the error log keeps, 0 to 2^24. The default is 1,024. */
    public MemoryBuilder logCapacity(int entries) {
        logCapacity = (int) inRange(entries, 0, 1 << 24, "the log's capacity");
        return this;
    }

    /** Sets whether to keep a {@link GroundTruth}, which costs a second copy of the data. The default is not to.
     * Silently wrong words then go on being visited, so random scrubbing draws other times from the same law.
     */
    public MemoryBuilder groundTruth(boolean on) {
        groundTruth = on;
        return this;
    }

    /**
     * Sets whether threads may use the memory at the same time, as the cores of a host do. Each call then takes a lock,
     * and {@link EccMemory#lastStatus()} is the calling thread's own. The default is one thread at a time.
     */
    public MemoryBuilder shared(boolean on) {
        shared = on;
        return this;
    }

    /** Sets the seed of everything random: first contents, faults and random scrubbing. The default is 1. */
    public MemoryBuilder seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Returns a new memory at time 0, which the caller closes.
     *
     * @throws InputException if the settings do not fit together
     */
    public EccMemory build() {
        return new EccMemory(spec());
    }

    private static long inRange(long value, long min, long max, String what) {
        if (value < min || value > max) {
            throw new InputException(what + " must be from " + min + " to " + max + ", not " + value);
        }
        return value;
    }

    /**
     * Returns these settings, checked and with their defaults worked out.
     *
     * @throws InputException if the settings do not fit together
     */
    public MemorySpec spec() {
        if (code == null) {
            throw new InputException("a memory needs a code; call code(\"hsiao:64\") or the like");
        }
        inRange(code.dataBits(), 1, Code.MAX_LONG_DATA_BITS, "the data bits of " + code.name());
        long count = wordCount(code);
        int cellBits =
                bitsPerCell != null ? bitsPerCell : (int) inRange(code.preferredBitsPerCell(), 1, 4, "bits per cell");
        int row = wordsPerRow != null ? wordsPerRow : (16 + interleave - 1) / interleave * interleave;
        Layout layout = Layout.of(count + spareWords, (code.codewordBits() + cellBits - 1) / cellBits, cellBits)
                .arranged(interleave, row, banks)
                .withPitch(columnPitch, rowPitch);
        return new BuiltSpec(
                code,
                count,
                checkedBase(code, count),
                layout,
                levelMap,
                chosenController(),
                onUncorrectable,
                scrub,
                List.copyOf(faults),
                powerUp,
                storage,
                byteOrder,
                latency,
                logCapacity,
                groundTruth,
                shared,
                seed);
    }

    private long wordCount(Code chosen) {
        if (words < 0 && bytes < 0) {
            throw new InputException("a memory needs a size; call words(n) or bytes(n)");
        } else if (words < 0 && bytes * 8 % chosen.dataBits() != 0) {
            throw new InputException(bytes + " bytes are not a whole number of " + chosen.dataBits()
                    + "-bit words; give the size in words");
        }
        return words >= 0 ? words : bytes * 8 / chosen.dataBits();
    }

    private long checkedBase(Code chosen, long count) {
        if (baseAddress == 0) {
            return 0;
        }
        int wordBytes = chosen.dataBits() / 8;
        String base = "the base address 0x" + Long.toHexString(baseAddress);
        if (chosen.dataBits() % 8 != 0) {
            throw new InputException(
                    "words of " + chosen.dataBits() + " bits have no byte addresses; leave out " + base);
        } else if (Integer.bitCount(wordBytes) == 1 && (baseAddress & (wordBytes - 1)) != 0) {
            throw new InputException(
                    base + " would make aligned values straddle words; use a multiple of " + wordBytes);
        } else if (Long.compareUnsigned(count * wordBytes, -baseAddress) > 0) {
            throw new InputException("from " + base + ", " + count * wordBytes + " bytes run past the highest address");
        }
        return baseAddress;
    }

    private ControllerFactory chosenController() {
        if (onUncorrectable != OnUncorrectable.POISON) {
            return controller;
        }
        return controller
                .poisoning()
                .orElseThrow(() -> new InputException("this controller cannot be told to poison; choose 'return'"));
    }
}
