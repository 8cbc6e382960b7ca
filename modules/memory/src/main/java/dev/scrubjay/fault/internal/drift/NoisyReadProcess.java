package dev.scrubjay.fault.internal.drift;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.internal.drift.law.NoisyReads;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Ageing cells with read noise, in one memory. Nothing happens between reads. A word's life is the time of its last write
 * and a seed, from which each read derives the same ranks for its cells again; a word that was never written has no state.
 */
public final class NoisyReadProcess implements FaultProcess {
    private final FaultContext context;
    private final NoisyReads reads;
    private final RandomStream ranks = new RandomStream(0);
    private final LongLongHashMap writtenNanos = new LongLongHashMap();
    private final LongLongHashMap seeds = new LongLongHashMap();
    private long firstSeed;

    public NoisyReadProcess(FaultContext context, NoisyReads reads) {
        this.context = context;
        this.reads = reads;
        firstSeed = context.random().nextLong();
    }

    @Override
    public long nextNanos() {
        return NEVER;
    }

    @Override
    public void fire() {
        throw new IllegalStateException("read noise has no events");
    }

    @Override
    public boolean watchesWrites() {
        return true;
    }

    @Override
    public void written(long physicalWord, boolean byRefresh) {
        writtenNanos.put(physicalWord, context.nowNanos());
        seeds.put(physicalWord, context.random().nextLong());
    }

    @Override
    public boolean disturbsReads() {
        return true;
    }

    @Override
    public void sense(long physicalWord, byte[] levels) {
        ranks.restart(seeds.getOrDefault(physicalWord, RandomStream.at(firstSeed, physicalWord)));
        reads.read(levels, context.nowNanos() - writtenNanos.get(physicalWord), ranks, context.random());
    }

    @Override
    public String identity() {
        return "noisy reads of " + reads;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(firstSeed);
        Saved.write(out, writtenNanos);
        Saved.write(out, seeds);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        firstSeed = in.readLong();
        Saved.read(in, writtenNanos);
        Saved.read(in, seeds);
    }
}
