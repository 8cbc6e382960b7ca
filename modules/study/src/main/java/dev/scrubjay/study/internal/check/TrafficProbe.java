package dev.scrubjay.study.internal.check;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.workload.AccessStream;
import dev.scrubjay.workload.WordTraffic;
import dev.scrubjay.workload.Workload;
import java.util.stream.IntStream;

/** Sets the start of a workload's stream beside its description word by word. */
final class TrafficProbe {
    private static final int ACCESSES = 4000;
    private static final double LIMIT = 6;

    /** Times may differ by this much, for rounding and for keeping the order of accesses in one nanosecond. */
    private static final long SLACK_NANOS = ACCESSES;

    private TrafficProbe() {}

    static boolean agrees(Workload workload, WordTraffic traffic, MemorySpec memory, long mission) {
        double[] seen = new double[2];
        long end = mission;
        try (AccessStream stream = workload.start(new RandomStream(3), false)) {
            for (int count = 0; stream.next() && stream.nanos() <= mission; count++) {
                if (count == ACCESSES) {
                    end = stream.nanos();
                    break;
                }
                boolean isWrite = stream.access().isWrite();
                if (!isTimed(traffic, stream)) {
                    if (!((isWrite ? traffic.writesPerSecond(stream.word()) : traffic.readsPerSecond(stream.word()))
                            > 0)) {
                        return false;
                    }
                    seen[isWrite ? 1 : 0]++;
                }
            }
        }
        double[] expected = new double[2];
        for (long word = 0, next; word < memory.words(); word = next) {
            next = Math.max(word + 1, Math.min(memory.words(), traffic.endOfRun(word)));
            double seconds = (double) (next - word) * end / Nanos.SECOND;
            expected[0] += seconds * traffic.readsPerSecond(word);
            expected[1] += seconds * traffic.writesPerSecond(word);
        }
        return IntStream.range(0, 2)
                .allMatch(i -> Math.abs(seen[i] - expected[i]) <= LIMIT * Math.sqrt(expected[i] + 4));
    }

    private static boolean isTimed(WordTraffic traffic, AccessStream stream) {
        return traffic.timedAccesses(stream.word()).stream()
                .anyMatch(timed -> timed.access().isWrite() == stream.access().isWrite()
                        && timed.nextNanos(Math.max(-1, stream.nanos() - SLACK_NANOS)) <= stream.nanos() + SLACK_NANOS);
    }
}
