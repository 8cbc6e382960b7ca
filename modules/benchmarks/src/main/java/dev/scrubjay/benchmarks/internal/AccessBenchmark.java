package dev.scrubjay.benchmarks.internal;

import dev.scrubjay.controller.StandardController;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.PowerUp;
import java.time.Duration;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Whole reads and writes through the public face and the controller, in cache and in shuffled order. */
public class AccessBenchmark extends Timing {
    /** With {@code own}, under a user's controller. */
    @Param({"hsiao:64", "ip-daec:32", "secded:64", "hsiao:64,own"})
    public String code = "";

    private final long[] values = new SplittableRandom(1).longs(WORDS).toArray();
    private final int[] order = shuffled();
    private EccMemory ram;

    public AccessBenchmark() {}

    static int[] shuffled() {
        return new SplittableRandom(2).ints(0, WORDS).distinct().limit(WORDS).toArray();
    }

    @Setup
    public void open() {
        ram = EccMemory.builder()
                .code(code.replace(",own", ""))
                .controller(code.endsWith("own") ? OwnController::new : StandardController.defaults())
                .words(1 << 20)
                .powerUp(PowerUp.RANDOM_DATA)
                .patrolEvery(Duration.ofHours(1))
                .build();
    }

    @TearDown
    public void close() {
        ram.close();
    }

    @Benchmark
    @OperationsPerInvocation(WORDS)
    public long read() {
        long sum = 0;
        for (int word : order) {
            sum += ram.readWord(word);
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(WORDS)
    public void write() {
        for (int i = 0; i < order.length; i++) {
            ram.writeWord(order[i], values[i]);
        }
    }
}
