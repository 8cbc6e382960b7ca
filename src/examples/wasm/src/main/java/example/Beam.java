package example;

import dev.scrubjay.memory.EccMemory;
import java.time.Duration;
import java.util.Random;

/**
 * Strikes that are the same whatever the code. One comes every {@link #GAP}, and flips one of the 39 cells of a random
 * word. Cells 0 to 31 hold the data in both {@code hsiao:32} and {@code none:32}; the second has no other cells, so
 * strikes on those miss it. A {@code Strikes} model would not do here, since it draws from the cells that exist.
 */
final class Beam {
    static final Duration GAP = Duration.ofSeconds(15);
    private static final int CELLS = 39;

    private final EccMemory ram;
    private final long firstWord;
    private final Random random;
    private long nextNanos = GAP.toNanos();

    /** Aims at the words from {@code firstWord} up. */
    Beam(EccMemory ram, long firstWord, long seed) {
        this.ram = ram;
        this.firstWord = firstWord;
        this.random = new Random(seed);
    }

    /** Lets time pass, in which the beam strikes and the scrubber runs. */
    void expose(Duration time) {
        long end = ram.nowNanos() + time.toNanos();
        for (; nextNanos <= end; nextNanos += GAP.toNanos()) {
            ram.advanceNanos(nextNanos - ram.nowNanos());
            long word = random.nextLong(firstWord, ram.words());
            int cell = random.nextInt(CELLS);
            if (cell < ram.code().codewordBits()) {
                ram.faults().flipBits(word, cell);
            }
        }
        ram.advanceNanos(end - ram.nowNanos());
    }
}
