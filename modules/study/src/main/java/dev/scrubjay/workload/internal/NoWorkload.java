package dev.scrubjay.workload.internal;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.workload.AccessStream;
import dev.scrubjay.workload.WordTraffic;
import dev.scrubjay.workload.Workload;
import dev.scrubjay.workload.WorkloadProvider;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** No accesses. */
public enum NoWorkload implements Workload, WordTraffic {
    INSTANCE;

    /** {@code workload.type: none}. */
    public static final class Provider implements WorkloadProvider {
        public Provider() {}

        @Override
        public String name() {
            return "none";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of());
        }

        @Override
        public Workload configure(Settings settings, MemorySpec memory) {
            return INSTANCE;
        }
    }

    @Override
    public AccessStream start(RandomGenerator random, boolean writesOnly) {
        return new PoissonWorkload(1, 1, 1, 0, 0).start(random, writesOnly);
    }

    @Override
    public double expectedReads(long nanos) {
        return 0;
    }

    @Override
    public double expectedWrites(long nanos) {
        return 0;
    }

    @Override
    public Optional<WordTraffic> byWord() {
        return Optional.of(this);
    }

    @Override
    public long endOfRun(long word) {
        return Long.MAX_VALUE;
    }
}
