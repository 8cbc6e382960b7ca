package dev.scrubjay.workload.internal;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.workload.Access;
import dev.scrubjay.workload.AccessStream;
import dev.scrubjay.workload.WordTraffic;
import dev.scrubjay.workload.Workload;
import dev.scrubjay.workload.WorkloadProvider;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Poisson reads and writes at rates a second, of which a share goes to the first {@code hotWords} words. */
public record PoissonWorkload(long words, long hotWords, double hotShare, double reads, double writes)
        implements Workload, WordTraffic {
    private static final Key READS = Key.text("reads", "Words read, over the whole memory.", "100 /s");
    private static final Key WRITES = Key.text("writes", "Words written, over the whole memory.", "10 /s");

    /** {@code workload.type: uniform}. */
    public static final class UniformProvider implements WorkloadProvider {
        public UniformProvider() {}

        @Override
        public String name() {
            return "uniform";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(READS, WRITES));
        }

        @Override
        public Workload configure(Settings settings, MemorySpec memory) {
            return read(settings, memory, memory.words(), 1);
        }
    }

    /** {@code workload.type: hot-cold}. */
    public static final class HotColdProvider implements WorkloadProvider {
        public HotColdProvider() {}

        @Override
        public String name() {
            return "hot-cold";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(
                    READS,
                    WRITES,
                    Key.number("hot-words", "The share of words that are hot.").required(),
                    Key.number("hot-traffic", "The share of accesses that go to them.")
                            .required()));
        }

        @Override
        public Workload configure(Settings settings, MemorySpec memory) {
            long hot = Math.round(settings.share("hot-words") * memory.words());
            if (hot < 1 || hot >= memory.words()) {
                throw settings.problem(
                        "hot-words", "this leaves no hot words or no cold ones; use a share such as 10%");
            }
            return read(settings, memory, hot, settings.share("hot-traffic"));
        }
    }

    private static Workload read(Settings settings, MemorySpec memory, long hotWords, double hotShare) {
        // With neither key, asking for the first gives the message.
        double reads = settings.has("reads") || !settings.has("writes") ? perSecond(settings, "reads") : 0;
        double writes = settings.has("writes") ? perSecond(settings, "writes") : 0;
        double share = (reads * memory.latency().readNanos()
                        + writes * memory.latency().writeNanos())
                / Nanos.SECOND;
        if (share > 1) {
            throw settings.problem(
                    reads > 0 ? "reads" : "writes",
                    "these accesses need " + Units.formatShare(share)
                            + " of the memory's time; lower the rates or memory.latency");
        }
        return new PoissonWorkload(memory.words(), hotWords, hotShare, reads, writes);
    }

    private static double perSecond(Settings settings, String key) {
        double perSecond = settings.parsed(key, Units::perSecond);
        settings.show(key, Units.format(perSecond) + " words/s over the whole memory");
        return perSecond;
    }

    @Override
    public AccessStream start(RandomGenerator random, boolean writesOnly) {
        double rate = writes + (writesOnly ? 0 : reads);
        return new AccessStream() {
            private long nanos;
            private long word;
            private boolean write;

            @Override
            public boolean next() {
                nanos = rate > 0 ? Nanos.after(nanos, random.nextExponential() * Nanos.SECOND / rate) : Nanos.NEVER;
                word = random.nextDouble() < hotShare
                        ? random.nextLong(hotWords)
                        : hotWords + random.nextLong(words - hotWords);
                write = random.nextDouble() * rate < writes;
                return nanos != Nanos.NEVER;
            }

            @Override
            public long nanos() {
                return nanos;
            }

            @Override
            public long word() {
                return word;
            }

            @Override
            public Access access() {
                return write ? Access.WRITE : Access.READ;
            }
        };
    }

    @Override
    public double expectedReads(long nanos) {
        return reads * nanos / Nanos.SECOND;
    }

    @Override
    public double expectedWrites(long nanos) {
        return writes * nanos / Nanos.SECOND;
    }

    @Override
    public Optional<WordTraffic> byWord() {
        return Optional.of(this);
    }

    private double shareOf(long word) {
        return word < hotWords ? hotShare / hotWords : (1 - hotShare) / (words - hotWords);
    }

    @Override
    public double readsPerSecond(long word) {
        return reads * shareOf(word);
    }

    @Override
    public double writesPerSecond(long word) {
        return writes * shareOf(word);
    }

    @Override
    public long endOfRun(long word) {
        return word < hotWords ? hotWords : words;
    }
}
