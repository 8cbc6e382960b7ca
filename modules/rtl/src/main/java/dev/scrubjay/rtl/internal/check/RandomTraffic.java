package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.rtl.internal.build.Widths;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Seeded traffic against the running scrubber, in phases that differ in load and in how few words they use. Particle
 * strikes land all over the array, and further flips are aimed at the words in use. Runs start short, so that a common
 * failure is quick to cut down, and grow long enough for a 16-bit counter to wrap.
 */
final class RandomTraffic {
    private static final int FIRST_RUN_CYCLES = 2000;
    private static final int MAX_RUN_CYCLES = 256_000;
    private static final int PHASE_STEPS = 200;
    private static final int CYCLES_PER_STRIKE = 40;
    private static final int MAX_STRUCK_BITS = 512;
    private static final StrikeShape SHAPE = StrikeShape.ofSizes(Map.of(1, 85, 2, 12, 3, 3), 0.5);

    private final Runs runs;
    private final Random random;
    private final Widths widths;

    RandomTraffic(Runs runs) {
        this.runs = runs;
        random = runs.random();
        widths = runs.profile().widths();
    }

    void run(long cycles) {
        long end = runs.simulator().totalCycles() + cycles;
        for (long length = FIRST_RUN_CYCLES;
                runs.simulator().totalCycles() < end;
                length = Math.min(4 * length, MAX_RUN_CYCLES)) {
            runs.run(script(Math.min(length, end - runs.simulator().totalCycles())));
        }
    }

    /** The strikes come from a memory of the same shape, in which a cycle lasts a nanosecond. */
    private Script script(long cycles) {
        Script script = runs.newScript().scrub(true).fill();
        int bits = Math.min(widths.codewordBits(), MAX_STRUCK_BITS);
        double perCell = 1.0 / CYCLES_PER_STRIKE / bits / widths.words();
        try (EccMemory array = EccMemory.builder()
                .code("none:" + bits)
                .words(widths.words())
                .addFaults(Strikes.atRate(perCell, Duration.ofNanos(1)).withShape(SHAPE))
                .seed(random.nextLong())
                .build()) {
            array.faults().addListener(event -> {
                if (event instanceof FaultEvent.Upset upset) {
                    int bit = array.layout().cellOfWordAt(upset.cell().column());
                    script.flip((int) array.layout().wordOf(upset.cell()), BigInteger.ZERO.setBit(bit));
                }
            });
            while (array.nowNanos() < cycles) {
                phase(script, array, cycles);
            }
        }
        return script.settle().readFilled();
    }

    private void phase(Script script, EccMemory array, long cycles) {
        int[] hot = new int[1 << random.nextInt(6)];
        for (int i = 0; i < hot.length; i++) {
            hot[i] = i % 2 == 0 ? script.anyWord() : script.wordNear(hot[i - 1]);
        }
        double idleShare = List.of(0.0, 0.1, 0.3, 0.6).get(random.nextInt(4));
        double readShare = 0.2 + 0.6 * random.nextDouble();
        double flipShare = 0.2 * random.nextDouble();
        script.scrub(random.nextInt(8) > 0);
        for (int i = 0; i < PHASE_STEPS && array.nowNanos() < cycles; i++) {
            int word = hot[random.nextInt(hot.length)];
            if (random.nextDouble() < flipShare) {
                script.flip(word, script.anyFlips(random.nextInt(8) == 0 ? 2 : 1));
            }
            int idle = random.nextDouble() < idleShare ? 1 + random.nextInt(1 << random.nextInt(4)) : 0;
            script.idle(idle);
            if (random.nextDouble() < readShare) {
                if (random.nextInt(8) == 0) {
                    script.readLanes(word);
                } else {
                    script.read(word);
                }
            } else if (widths.lanes() > 1 && random.nextBoolean()) {
                script.writeLanes(word, new BigInteger(widths.lanes(), random));
            } else if (random.nextInt(16) == 0) {
                script.write(word, random.nextBoolean() ? BigInteger.ZERO : Widths.ones(widths.dataBits()));
            } else {
                script.write(word);
            }
            array.advanceNanos(1 + idle);
        }
        if (random.nextInt(8) == 0) {
            script.settle();
        }
    }
}
