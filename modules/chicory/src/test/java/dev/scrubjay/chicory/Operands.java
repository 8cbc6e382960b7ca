package dev.scrubjay.chicory;

import com.dylibso.chicory.runtime.Memory;
import java.util.Random;

/** Seeded addresses and lengths, crowded where memories go wrong: at page edges, the end, and near each other. */
final class Operands {
    private final Random random;
    private int last;

    Operands(Random random) {
        this.random = random;
    }

    int address(Memory memory) {
        int size = Memory.bytes(memory.pages());
        last = switch (random.nextInt(12)) {
            case 0 -> size + random.nextInt(-12, 4);
            case 1 -> Memory.bytes(random.nextInt(memory.pages() + 1)) + random.nextInt(-9, 9);
            case 2 -> random.nextInt(4) == 0 ? Integer.MAX_VALUE - random.nextInt(9) : random.nextInt();
            case 3, 4 -> last + random.nextInt(-20, 20);
            case 5 -> last + random.nextInt(-9000, 9000);
            case 6, 7 -> random.nextInt(size + 1) & -8;
            default -> random.nextInt(size + 1);
        };
        return last;
    }

    int length() {
        return switch (random.nextInt(10)) {
            case 0 -> 0;
            case 1 -> -1 - random.nextInt(9);
            case 2, 3 -> random.nextInt(40_000);
            default -> random.nextInt(70);
        };
    }
}
