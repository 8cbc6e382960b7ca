package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The process of tilted or isotropic ions. Release 1 gave them other rates and footprints, which its snapshots name.
 * This process knows those snapshots too, and goes on from them at the right rate.
 */
final class SlantedIons implements FaultProcess {
    /** Opens the saved state. In release 1 an exposure stood there, which is never negative. */
    private static final double MARK = -1;

    /** The state of one kind of strike: the exposure and time of the next, and between them a count or −1. */
    private static final int STATE_BYTES = Double.BYTES + 2 * Long.BYTES;

    private final List<Strikes> models;
    private final FaultContext context;
    private final Supplier<List<Strikes>> release1;
    private final FaultProcess arrivals;

    SlantedIons(List<Strikes> models, FaultContext context, Supplier<List<Strikes>> release1) {
        this.models = models;
        this.context = context;
        this.release1 = release1;
        this.arrivals = new Superposition(models, context);
    }

    @Override
    public long nextNanos() {
        return arrivals.nextNanos();
    }

    @Override
    public void fire() {
        arrivals.fire();
    }

    @Override
    public boolean rewind() {
        return arrivals.rewind();
    }

    @Override
    public String identity() {
        return arrivals.identity();
    }

    @Override
    public boolean accepts(String savedIdentity) {
        return savedIdentity.equals(identity())
                || savedIdentity.equals(release1.get().stream()
                        .map(old -> "strikes "
                                + Saved.number(old.ratePerCellSecond().orElseThrow()) + " /cell/s, " + old.shape()
                                + ", " + old.shift() + ", " + old.environment())
                        .collect(Collectors.joining("; ")));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(MARK);
        arrivals.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        if (in.readDouble() == MARK) {
            arrivals.restore(in);
            return;
        }
        // The saved arrivals were drawn at the old rate, and may lie years ahead. A Poisson process has no memory, so
        // they can be drawn anew from the present.
        in.readFully(new byte[release1.get().size() * STATE_BYTES - Double.BYTES]);
        ByteBuffer state = ByteBuffer.allocate(models.size() * STATE_BYTES);
        for (Strikes model : models) {
            Environment environment = model.environment();
            double perSecond = model.ratePerCellSecond().orElseThrow()
                    * (double) context.layout().cells();
            double exposure = environment.exposureUntil(context.nowNanos())
                    + context.random().nextExponential() * Nanos.SECOND / perSecond;
            long next = perSecond == 0 ? NEVER : Math.max(context.nowNanos(), environment.nanosAtExposure(exposure));
            state.putDouble(exposure).putLong(-1).putLong(next);
        }
        arrivals.restore(new DataInputStream(new ByteArrayInputStream(state.array())));
    }
}
