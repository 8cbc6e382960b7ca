package dev.scrubjay.study.internal.check;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;

/** Puts one error after another into random words with random data, and has the real controller meet each. */
public final class ErrorTrial implements AutoCloseable {
    /** What an error did, from best to worst. */
    public enum Outcome {
        CORRECTED,
        FLAGGED,
        SILENT
    }

    private final WordMemory memory;
    private final long words;
    private final RandomStream random = new RandomStream(0);

    /** Whether every corrected error so far was gone after a read, and after a visit. */
    boolean readsMend = true;

    boolean visitsMend = true;

    /** Whether any read so far has written its word. */
    boolean readsWrite;

    public ErrorTrial(MemorySpec spec, boolean memoryless) {
        memory = new WordMemory(spec);
        words = spec.words();
        if (memoryless) {
            memory.reuseController();
        }
    }

    /** Flips different bits of a codeword, and returns the worse of what a read and a visit then give. */
    public Outcome meet(int[] bits) {
        Outcome read = meet(bits, false);
        Outcome visited = meet(bits, true);
        return read.compareTo(visited) > 0 ? read : visited;
    }

    private Outcome meet(int[] bits, boolean byVisit) {
        long word = random.nextLong(words);
        memory.start(random.nextLong());
        memory.faults().flipBits(word, bits);
        boolean sound;
        if (byVisit) {
            sound = memory.visit(word, false);
        } else {
            long writes = memory.cellWrites();
            memory.read(word);
            readsWrite |= memory.cellWrites() > writes;
            sound = memory.isSound(word);
        }
        if (!sound && !memory.hasFailed()) {
            // Whatever was written back shows at the next read.
            memory.read(word);
            visitsMend &= !byVisit;
            readsMend &= byVisit;
        }
        return memory.firstFailure()
                .map(failure -> failure.silent() ? Outcome.SILENT : Outcome.FLAGGED)
                .orElse(Outcome.CORRECTED);
    }

    /** Returns whether a refresh rewrites a sound word, and leaves one sound that it can correct. */
    boolean refreshRenews() {
        for (int flips = 0; flips < 16; flips++) {
            long word = random.nextLong(words);
            memory.start(random.nextLong());
            memory.faults().flipRandomBits(word, flips % 2);
            long writes = memory.cellWrites();
            boolean sound = memory.visit(word, true);
            if (!memory.hasFailed() && (!sound || memory.cellWrites() == writes)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        memory.close();
    }
}
