package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.Strikes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** Several kinds of strike as one process, on one stream. */
final class Superposition implements FaultProcess {
    private final List<FaultProcess> parts;

    Superposition(List<Strikes> models, FaultContext context) {
        parts = models.stream().map(model -> model.start(context)).toList();
    }

    private FaultProcess first() {
        FaultProcess first = parts.get(0);
        for (FaultProcess part : parts) {
            first = part.nextNanos() < first.nextNanos() ? part : first;
        }
        return first;
    }

    @Override
    public long nextNanos() {
        return first().nextNanos();
    }

    @Override
    public void fire() {
        first().fire();
    }

    @Override
    public boolean rewind() {
        return parts.stream().allMatch(FaultProcess::rewind);
    }

    @Override
    public String identity() {
        return parts.stream().map(FaultProcess::identity).collect(Collectors.joining("; "));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (FaultProcess part : parts) {
            part.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (FaultProcess part : parts) {
            part.restore(in);
        }
    }
}
