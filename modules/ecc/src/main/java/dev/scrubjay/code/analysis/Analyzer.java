package dev.scrubjay.code.analysis;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.ecc.internal.spi.Bits;
import dev.scrubjay.input.InputException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs a code's decoder on every error of a class, or on a sample of a class that is too large. Each error is put into
 * a codeword of seeded random data; for a linear code, inverted bits or not, the outcome is the same for all data.
 * Results do not depend on the number of threads. Immutable: each setting returns a new analyzer.
 *
 * <pre>{@code
 * ErrorCounts counts = Analyzer.of(Codes.parse("hsiao:64")).count(ErrorClass.parse("bits:3"));
 * double silent = counts.share(ErrorOutcome.MISCORRECTED).p();
 * }</pre>
 */
public final class Analyzer {
    private static final long MAX_PATTERNS = 1_000_000_000_000L;
    private static final int MAX_THREADS = 1024;
    private static final int CHUNK = 1 << 15;

    private final Code code;
    private int bitsPerCell;
    private LevelMap levelMap = LevelMap.BINARY;
    private long exhaustiveUpTo = 20_000_000;
    private long samples = 1_000_000;
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();

    private Analyzer(Code code) {
        this.code = code;
        bitsPerCell = code.preferredBitsPerCell();
    }

    /** Returns an analyzer for the cells that the code was designed for, with binary levels, on all cores. */
    public static Analyzer of(Code code) {
        return new Analyzer(code);
    }

    /** Sets the size of a cell, 1 to 4 bits. */
    public Analyzer withBitsPerCell(int bits) {
        return with(copy -> copy.bitsPerCell = (int) within("bits per cell", bits, 1, 4));
    }

    /** Sets how levels stand for bits, which matters to moves of a cell only. */
    public Analyzer withLevelMap(LevelMap map) {
        return with(copy -> copy.levelMap = map);
    }

    /**
     * Sets the largest class of {@code bits:N}, or of several cells, that is tried in full: 20 million unless set. No
     * other is sampled.
     */
    public Analyzer withExhaustiveUpTo(long patterns) {
        return with(copy -> copy.exhaustiveUpTo = within("the exhaustive limit", patterns, 0, MAX_PATTERNS));
    }

    /** Sets how many errors are drawn from a larger class: a million unless set. */
    public Analyzer withSamples(long count) {
        return with(copy -> copy.samples = within("samples", count, 1, MAX_PATTERNS));
    }

    /** Sets the seed of the data and of the samples: 1 unless set. */
    public Analyzer withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** Sets the most threads to use. */
    public Analyzer withThreads(int count) {
        return with(copy -> copy.threads = (int) within("threads", count, 1, MAX_THREADS));
    }

    /**
     * Counts the outcomes of a class of errors.
     *
     * @throws InputException if the errors have more bits or cells than the codeword
     * @throws CancellationException if the thread is interrupted
     */
    public ErrorCounts count(ErrorClass errors) {
        int length = code.codewordBits();
        int size = errors.size();
        boolean ofCells = errors.kind() == ErrorClass.Kind.CELL;
        int room = ofCells ? Bits.groups(length, bitsPerCell) : length;
        if (errors.kind() != ErrorClass.Kind.MAGNITUDE && size > room) {
            throw new InputException(errors + " does not fit the " + room + (ofCells ? " cells of " : " bits of ")
                    + code.name() + "; use at most " + room);
        }
        return switch (errors.kind()) {
            case BITS -> countSymbols(new SymbolErrors(length, 1, size), exhaustiveUpTo);
            case ADJACENT ->
                countAll(probe -> IntStream.rangeClosed(0, length - size)
                        .forEach(from ->
                                probe.flip(IntStream.range(from, from + size).toArray(), size)));
            case CELL ->
                countSymbols(new SymbolErrors(room, bitsPerCell, size), size == 1 ? MAX_PATTERNS : exhaustiveUpTo);
            case MAGNITUDE ->
                countAll(probe -> new CellErrors(code, bitsPerCell).everyMove(probe, levelMap, size, stream(1)));
        };
    }

    private ErrorCounts countAll(Consumer<Probe> errors) {
        Probe probe = new Probe(code, stream(0));
        errors.accept(probe);
        return new ErrorCounts(BigInteger.valueOf(Arrays.stream(probe.counts).sum()), true, probe.counts);
    }

    private ErrorCounts countSymbols(SymbolErrors errors, long mostInFull) {
        BigInteger size = errors.size();
        boolean exhaustive = size.compareTo(BigInteger.valueOf(mostInFull)) <= 0;
        long total = exhaustive ? size.longValueExact() : samples;
        long[] counts = new long[ErrorOutcome.values().length];
        AtomicLong next = new AtomicLong();
        inParallel((int) Math.min(threads, 1 + total / CHUNK), () -> {
            for (long first = next.getAndAdd(CHUNK);
                    first < total && !Thread.interrupted();
                    first = next.getAndAdd(CHUNK)) {
                Random random = stream(first);
                Probe probe = new Probe(code, random);
                int count = (int) Math.min(CHUNK, total - first);
                if (exhaustive) {
                    errors.enumerate(probe, first, count);
                } else {
                    errors.sample(probe, random, count);
                }
                synchronized (counts) {
                    Arrays.setAll(counts, i -> counts[i] + probe.counts[i]);
                }
            }
        });
        return new ErrorCounts(size, exhaustive, counts);
    }

    private static void inParallel(int workers, Runnable work) {
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try {
            for (Future<Object> result : pool.invokeAll(Collections.nCopies(workers, Executors.callable(work)))) {
                result.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the analysis was interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException("the code failed: " + e.getCause(), e);
        } finally {
            pool.shutdownNow();
        }
    }

    /** Random's algorithm is fixed by its specification; SplitMix keeps the streams of near seeds apart. */
    private Random stream(long index) {
        return new Random(new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong());
    }

    private Analyzer with(Consumer<Analyzer> change) {
        Analyzer copy = new Analyzer(code);
        copy.bitsPerCell = bitsPerCell;
        copy.levelMap = levelMap;
        copy.exhaustiveUpTo = exhaustiveUpTo;
        copy.samples = samples;
        copy.seed = seed;
        copy.threads = threads;
        change.accept(copy);
        return copy;
    }

    private static long within(String what, long value, long min, long max) {
        if (value < min || value > max) {
            throw new InputException(what + " cannot be " + value + "; use " + min + " to " + max);
        }
        return value;
    }
}
