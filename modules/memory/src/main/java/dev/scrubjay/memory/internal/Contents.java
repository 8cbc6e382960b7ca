package dev.scrubjay.memory.internal;

import dev.scrubjay.controller.Controller;
import dev.scrubjay.memory.PowerUp;
import java.util.Arrays;

/** What a word holds before it is first touched, derived from the seed and its address alone. */
final class Contents {
    private final PowerUp powerUp;
    private final long words;
    private final int dataBits;
    private final int cellBits;
    private final long[] data;
    long seed;

    Contents(Blueprint blueprint) {
        powerUp = blueprint.powerUp();
        words = blueprint.words();
        dataBits = blueprint.code().dataBits();
        cellBits = blueprint.layout().cellsPerWord() * blueprint.layout().bitsPerCell();
        data = new long[(dataBits + 63) >>> 6];
    }

    void data(long word, long[] into) {
        if (powerUp == PowerUp.RANDOM_DATA) {
            Bits.fillRandom(into, dataBits, seed, word);
        } else {
            Arrays.fill(into, 0, data.length, 0);
        }
    }

    void cells(long physical, Controller controller, long[] into) {
        if (powerUp == PowerUp.RANDOM_CELLS) {
            Bits.fillRandom(into, cellBits, seed, physical);
        } else {
            data(physical, data);
            into[(cellBits - 1) >>> 6] = 0;
            // A free spare has no address yet, so it is encoded as the last word would be.
            controller.encode(Math.min(physical, words - 1), data, into);
        }
    }
}
