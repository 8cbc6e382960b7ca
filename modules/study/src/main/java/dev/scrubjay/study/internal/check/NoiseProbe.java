package dev.scrubjay.study.internal.check;

import dev.scrubjay.code.Code;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.ReadNoise;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** Tries what the rare-event estimator takes for granted where there is read noise. */
public final class NoiseProbe {
    /** The cells that are read at each age. */
    private static final int CELLS = 20_000;

    private static final int STEPS_PER_SIGMA = 32;

    /** A true description is further off than this many standard deviations less than once in 10^6. */
    private static final double LIMIT = 6;

    private NoiseProbe() {}

    /** Returns whether a process that has just started misreads about as many cells as a law says, young and old. */
    static boolean agrees(FaultProcess process, ReadNoise law, Layout layout, long mission, LongConsumer setClock) {
        if (!process.disturbsReads() || process.nextNanos() <= mission) {
            return false;
        }
        byte[] levels = new byte[layout.cellsPerWord()];
        int lives = Math.max(1, CELLS / levels.length / layout.levels());
        for (long age : new long[] {Math.max(1, mission / 1000), mission}) {
            double expected = 0;
            long wrong = 0;
            for (int level = 0; level < layout.levels(); level++) {
                expected += (double) lives * levels.length * misread(law, level, age);
                for (int life = 0; life < lives; life++) {
                    setClock.accept(0);
                    process.written(0, false);
                    setClock.accept(age);
                    Arrays.fill(levels, (byte) level);
                    process.sense(0, levels);
                    for (byte read : levels) {
                        wrong += read == level ? 0 : 1;
                    }
                }
            }
            // The sum over z is rough where the law has steps.
            if (Math.abs((double) wrong - expected) > LIMIT * Math.sqrt(expected) + 4 + expected / 10) {
                return false;
            }
        }
        return true;
    }

    private static double misread(ReadNoise law, int level, long age) {
        double sum = 0;
        for (int step = -6 * STEPS_PER_SIGMA; step <= 6 * STEPS_PER_SIGMA; step++) {
            double z = (double) step / STEPS_PER_SIGMA;
            sum += StrictMath.exp(-z * z / 2) * (1 - law.readProbabilities(level, z, age)[level]);
        }
        return Math.max(0, sum) / STEPS_PER_SIGMA / Math.sqrt(2 * Math.PI);
    }

    /**
     * Returns whether the controller reads the cells once for each read, visit and partial write, and never for a whole
     * write. One that tries again after an error, or reads back what it wrote, meets noise that a sample does not draw.
     */
    public static boolean readsOnce(MemorySpec spec) {
        Code code = spec.code();
        RandomStream random = new RandomStream(5);
        for (int round = 0; round < 4 * (code.correctsSymbols() + 4); round++) {
            CountingCells cells = new CountingCells(code.newCodeword());
            Controller controller = spec.controller().create(code, cells, (kind, foundBy, word, syndrome, bit) -> {});
            controller.write(0, code.newData());
            controller.flush();
            boolean blind = cells.reads == 0;
            for (int flips = round / 4; flips > 0; flips--) {
                int bit = random.nextInt(code.codewordBits());
                cells.stored[bit >>> 6] ^= 1L << bit;
            }
            long[] mask = code.newData();
            mask[0] = 1;
            switch (round % 4) {
                case 0 -> controller.read(0, code.newData());
                case 1 -> controller.writePartial(0, code.newData(), mask);
                default -> {
                    controller.beginScrub(0, code.newData(), round % 4 == 2);
                    controller.finishScrub();
                }
            }
            if (!blind || cells.reads != 1) {
                return false;
            }
        }
        return true;
    }

    /** One word at every address. */
    private static final class CountingCells implements CellPort {
        private final long[] stored;
        private int reads;

        CountingCells(long[] stored) {
            this.stored = stored;
        }

        @Override
        public void read(long word, long[] codeword) {
            reads++;
            System.arraycopy(stored, 0, codeword, 0, stored.length);
        }

        @Override
        public void write(long word, long[] codeword) {
            System.arraycopy(codeword, 0, stored, 0, stored.length);
        }

        @Override
        public boolean replaceWithSpare(long word) {
            return false;
        }
    }
}
