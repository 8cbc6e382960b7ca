package example;

import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import java.time.Duration;

/** Runs the sieve under strikes, and with one of its own instructions damaged. */
public final class Z80Example {
    /** About five times what the sieve takes. */
    private static final long BUDGET = 1_000_000;

    /** There are 1,028 primes below 8,192. */
    private static final String RIGHT = "result 1028";

    private Z80Example() {}

    public static void main(String[] args) {
        // The chance that two of these strikes meet in a byte between visits is below 100²/2 / 65,536 / 300 = 0.03%.
        MemoryBuilder struck = memory("hsiao:8")
                .addFaults(Strikes.exactly(100, Duration.ofMillis(300)))
                .patrolEvery(Duration.ofMillis(1));
        EccMemory ram = run("100 strikes, ECC and patrol", RIGHT, struck);
        // The sieve takes over 300 ms of T-states, so every strike has come.
        check(100L, ram.counters().strikes());

        // Bit 3 turns "inc de" into "dec de", and the sieve then flags the multiples of 0 for ever.
        run("one opcode bit, no code", "out of budget", memory("none:8"), 3);
        ram = run("one opcode bit, ECC", RIGHT, memory("hsiao:8"), 3);
        // Nothing mends the byte, so each fetch of it is corrected anew.
        check(8190L, ram.errorLog().corrected());

        run("two opcode bits, ECC", "machine check", memory("hsiao:8"), 2, 3);
    }

    private static MemoryBuilder memory(String code) {
        return EccMemory.builder().code(code);
    }

    /** Returns the closed memory, whose log and counters can still be read. */
    private static EccMemory run(String title, String expected, MemoryBuilder memory, int... opcodeBits) {
        try (Board board = new Board(memory)) {
            EccMemory ram = board.ram();
            Sieve.loadInto(ram);
            for (int bit : opcodeBits) {
                ram.faults().flipBits(Sieve.INC_DE, bit);
            }
            String ending = board.run(BUDGET);
            System.out.println(title + ": " + ending + " after " + ram.nowNanos() / 1_000_000 + " ms, "
                    + ram.errorLog().corrected() + " corrected, "
                    + ram.errorLog().uncorrectable() + " uncorrectable");
            check(expected, ending);
            return ram;
        }
    }

    private static void check(Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("expected " + expected + ", not " + actual);
        }
    }
}
